//! Finding what a misspelt name was meant to be, by Damerau–Levenshtein distance.

/// Up to three candidates that are equally close to `written`, in alphabetical order. Case counts for little.
pub fn closest<'t, T>(written: &str, candidates: impl IntoIterator<Item = (&'t str, T)>) -> Vec<T> {
    const LONGEST: usize = 100;
    if written.len() > LONGEST {
        return Vec::new();
    }
    let allowed = (written.chars().count() / 3).min(3);
    let lower = written.to_lowercase();
    let mut close: Vec<_> = candidates
        .into_iter()
        .filter(|(text, _)| *text != written && text.len().abs_diff(written.len()) <= allowed)
        .map(|(text, value)| (strsim::osa_distance(&lower, &text.to_lowercase()), text, value))
        .filter(|(distance, ..)| *distance <= allowed)
        .collect();
    close.sort_by_key(|&(distance, text, _)| (distance, text));
    close.dedup_by_key(|&mut (_, text, _)| text);
    let best = close.first().map(|&(distance, ..)| distance);
    close.into_iter().take_while(|&(distance, ..)| Some(distance) == best).take(3).map(|(.., value)| value).collect()
}
