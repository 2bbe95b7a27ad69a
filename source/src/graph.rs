//! Tarjan's strongly connected components, without recursion.

#[derive(Debug, PartialEq, Eq)]
pub struct Component {
    /// In ascending order.
    pub members: Vec<usize>,
    /// Whether a member can reach itself.
    pub cyclic: bool,
}

/// The components of the graph in which node `i` depends on `edges[i]`: dependencies first, otherwise in index order.
pub fn components(edges: &[Vec<usize>]) -> Vec<Component> {
    const UNSEEN: usize = usize::MAX;
    const FINISHED: usize = usize::MAX - 1;
    // While a node is open, `place` is its position on `open`.
    let mut place = vec![UNSEEN; edges.len()];
    let mut lowest = vec![0; edges.len()];
    let (mut open, mut path, mut found) = (Vec::new(), Vec::new(), Vec::new());
    for root in 0..edges.len() {
        if place[root] == UNSEEN {
            path.push((root, 0));
        }
        while let Some((node, next)) = path.pop() {
            if next == 0 {
                place[node] = open.len();
                lowest[node] = open.len();
                open.push(node);
            }
            if let Some(&target) = edges[node].get(next) {
                path.push((node, next + 1));
                match place[target] {
                    UNSEEN => path.push((target, 0)),
                    position => lowest[node] = lowest[node].min(position),
                }
            } else if lowest[node] == place[node] {
                let mut members = open.split_off(place[node]);
                members.iter().for_each(|&member| place[member] = FINISHED);
                members.sort_unstable();
                found.push(Component { cyclic: members.len() > 1 || edges[node].contains(&node), members });
            } else if let Some(&(parent, _)) = path.last() {
                lowest[parent] = lowest[parent].min(lowest[node]);
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::components;

    #[test]
    fn dependencies_come_first() {
        let found = components(&[vec![1], vec![2], vec![1, 3], vec![], vec![4, 0]]);
        let found: Vec<_> = found.into_iter().map(|c| (c.members, c.cyclic)).collect();
        assert_eq!(found, [(vec![3], false), (vec![1, 2], true), (vec![0], false), (vec![4], true)]);
    }
}
