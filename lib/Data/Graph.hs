-- | Directed graphs, and the algorithms of King and Launchbury, "Structuring depth-first search
-- algorithms in Haskell". Each takes time linear in the size of the graph.
module Data.Graph
  ( Graph
  , Table
  , Vertex
  , Edge
  , Bounds
  , Tree (Node)
  , Forest
  , buildG
  , graphFromEdges
  , graphFromEdges'
  , transposeG
  , vertices
  , edges
  , outdegree
  , indegree
  , dfs
  , dff
  , topSort
  , reverseTopSort
  , components
  , scc
  , bcc
  , reachable
  , path
  , SCC (..)
  , stronglyConnComp
  , stronglyConnCompR
  , flattenSCC
  , flattenSCCs
  ) where

import Control.DeepSeq.Internal
import Control.Monad.ST (ST, runST)
import Data.Array
import Data.Array.ST (STUArray, newArray, readArray, writeArray)
import Data.Foldable (toList)
import Data.Functor.Classes
import Data.List (sortOn)
import Data.Maybe (mapMaybe)
import Data.Tree

-- | A vertex is a number.
type Vertex = Int

-- | Something for each vertex.
type Table a = Array Vertex a

-- | The successors of each vertex.
type Graph = Array Vertex [Vertex]

-- | An edge from the first vertex to the second.
type Edge = (Vertex, Vertex)

-- | The least vertex and the greatest.
type Bounds = (Vertex, Vertex)

-- * Building

-- | The graph with these vertices and edges.
buildG :: Bounds -> [Edge] -> Graph
buildG = accumArray (flip (:)) []

-- | The graph of nodes that each have a key and the keys of their successors; unknown keys are
-- ignored. It comes with the node for each vertex and the vertex for each key. /O((V + E) log V)/.
graphFromEdges :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges nodes = (fmap (\(_, _, successors) -> mapMaybe vertexOf successors) table, (table !), vertexOf)
  where
    keyOf (_, key, _) = key
    table = listArray (0, length nodes - 1) (sortOn keyOf nodes)
    vertexOf key = uncurry search (bounds table)
      where
        search low high
          | low > high = Nothing
          | otherwise = case compare key (keyOf (table ! middle)) of
              LT -> search low (middle - 1)
              EQ -> Just middle
              GT -> search (middle + 1) high
          where
            middle = low + (high - low) `div` 2

-- | 'graphFromEdges' without the vertex for each key.
graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' nodes = let (graph, nodeOf, _) = graphFromEdges nodes in (graph, nodeOf)

-- | The graph with every edge reversed.
transposeG :: Graph -> Graph
transposeG graph = buildG (bounds graph) (reversedEdges graph)

-- | Every edge, from its end to its start.
reversedEdges :: Graph -> [Edge]
reversedEdges graph = [(to, from) | (from, to) <- edges graph]

-- * Properties

-- | The vertices, ascending.
vertices :: Graph -> [Vertex]
vertices = indices

-- | The edges, in order of their starts.
edges :: Graph -> [Edge]
edges graph = [(from, to) | (from, successors) <- assocs graph, to <- successors]

-- | The number of edges from each vertex.
outdegree :: Graph -> Array Vertex Int
outdegree = fmap length

-- | The number of edges to each vertex.
indegree :: Graph -> Array Vertex Int
indegree graph = accumArray (+) 0 (bounds graph) [(to, 1) | (_, to) <- edges graph]

-- * Searching

-- | The trees of a depth-first search from each of these vertices in turn.
dfs :: Graph -> [Vertex] -> [Tree Vertex]
dfs graph roots = runST (newArray (bounds graph) False >>= \seen -> visit seen roots)
  where
    visit :: STUArray s Vertex Bool -> [Vertex] -> ST s [Tree Vertex]
    visit _ [] = return []
    visit seen (vertex : others) = do
      visited <- readArray seen vertex
      if visited
        then visit seen others
        else do
          writeArray seen vertex True
          children <- visit seen (graph ! vertex)
          (Node vertex children :) <$> visit seen others

-- | 'dfs' from every vertex.
dff :: Graph -> [Tree Vertex]
dff graph = dfs graph (vertices graph)

-- | The vertices in an order in which each comes before its successors, unless they share a cycle.
topSort :: Graph -> [Vertex]
topSort = reverse . reverseTopSort

-- | 'topSort' backwards: the order in which a depth-first search finishes the vertices.
reverseTopSort :: Graph -> [Vertex]
reverseTopSort graph = foldr finished [] (dff graph)
  where
    finished (Node vertex children) rest = foldr finished (vertex : rest) children

-- | The connected components, ignoring the direction of edges.
components :: Graph -> [Tree Vertex]
components graph = dff (buildG (bounds graph) (edges graph ++ reversedEdges graph))

-- | The strongly connected components, each after those that it has edges to.
scc :: Graph -> [Tree Vertex]
scc graph = dfs graph (topSort (transposeG graph))

-- | The biconnected components of an undirected graph: the parts that stay connected when any one
-- vertex is removed. Each is above those that hang from it.
bcc :: Graph -> [Tree [Vertex]]
bcc graph = concatMap fromRoot forest
  where
    forest = dff graph
    number = array (bounds graph) (zip (concatMap flatten forest) [0 :: Int ..])
    fromRoot (Node root children) = [Node (root : members []) (below []) | (_, members, below) <- map gather children]
    -- For a subtree: the earliest vertex that it has an edge to, its vertices that share a component
    -- with its parent, and the components that hang from those.
    gather (Node vertex children) = (earliest, (vertex :) . compose sharing, compose (map hanging results))
      where
        results = map gather children
        own = number ! vertex
        earliest = minimum (own : map (number !) (graph ! vertex) ++ [low | (low, _, _) <- results])
        sharing = [members | (low, members, _) <- results, low < own]
        hanging (low, members, below)
          | low < own = below
          | otherwise = (Node (vertex : members []) (below []) :)
    compose :: [[a] -> [a]] -> [a] -> [a]
    compose = foldr (.) id

-- | The vertices that can be reached from one, itself first.
reachable :: Graph -> Vertex -> [Vertex]
reachable graph start = concatMap flatten (dfs graph [start])

-- | Whether the second vertex can be reached from the first.
path :: Graph -> Vertex -> Vertex -> Bool
path graph from to = to `elem` reachable graph from

-- * Strongly connected components of keyed nodes

-- | A vertex that is on no cycle, or all the vertices that share cycles with each other.
data SCC vertex = AcyclicSCC vertex | CyclicSCC [vertex]
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

instance NFData vertex => NFData (SCC vertex) where
  rnf = liftRnf rnf

instance NFData1 SCC where
  liftRnf = rnfElements

instance Eq1 SCC where
  liftEq same (AcyclicSCC x) (AcyclicSCC y) = same x y
  liftEq same (CyclicSCC xs) (CyclicSCC ys) = liftEq same xs ys
  liftEq _ _ _ = False

instance Show1 SCC where
  liftShowsPrec one _ precedence (AcyclicSCC x) = showsUnaryWith one "AcyclicSCC" precedence x
  liftShowsPrec _ list precedence (CyclicSCC xs) = showsUnaryWith (const list) "CyclicSCC" precedence xs

instance Read1 SCC where
  liftReadsPrec one list =
    readsData (readsUnaryWith one "AcyclicSCC" AcyclicSCC <> readsUnaryWith (const list) "CyclicSCC" CyclicSCC)

-- | The vertices of a component.
flattenSCC :: SCC vertex -> [vertex]
flattenSCC = toList

-- | The vertices of all the components.
flattenSCCs :: [SCC vertex] -> [vertex]
flattenSCCs = concatMap flattenSCC

-- | The components of the graph that 'graphFromEdges' builds, each after those that it has edges to.
stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp = map (fmap (\(node, _, _) -> node)) . stronglyConnCompR

-- | 'stronglyConnComp' that keeps each node's key and successors.
stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR nodes = map classify (scc graph)
  where
    (graph, nodeOf) = graphFromEdges' nodes
    classify (Node vertex []) | vertex `notElem` graph ! vertex = AcyclicSCC (nodeOf vertex)
    classify tree = CyclicSCC (map nodeOf (flatten tree))
