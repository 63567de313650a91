//! Numbers and lists in a sentence.

/// `1,234,567`.
pub fn grouped(number: impl TryInto<u64>) -> String {
    let digits = number.try_into().unwrap_or(u64::MAX).to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// `1 step`, `2 steps`, `2 branches`.
pub fn counted(number: impl TryInto<u64>, noun: &str) -> String {
    let number = grouped(number);
    let plural = if noun.ends_with("ch") || noun.ends_with("ss") { "es" } else { "s" };
    format!("{number} {noun}{}", if number == "1" { "" } else { plural })
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed(items: &[String]) -> String {
    match items {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => items.concat(),
    }
}

/// `a, b and 3 others`. `count` is how many there are, of which only the first `most` are written.
pub fn listed_few(items: impl Iterator<Item = String>, count: usize, most: usize) -> String {
    let others = (count > most).then(|| counted(count - most, "other"));
    listed(&Vec::from_iter(items.take(most).chain(others)))
}

/// `a, b, …`.
pub fn first_few(items: impl Iterator<Item = String>, most: usize, between: &str) -> String {
    let mut few: Vec<String> = items.take(most + 1).collect();
    if let Some(beyond) = few.get_mut(most) {
        *beyond = "…".into();
    }
    few.join(between)
}

/// `… and 3 more clauses`, if not all are shown.
pub fn and_more(count: usize, shown: usize, noun: &str) -> Option<String> {
    (count > shown).then(|| format!("… and {}", counted(count - shown, &format!("more {noun}"))))
}

/// `1st`, `2nd`, `11th`.
pub fn ordinal(number: usize) -> String {
    let suffix = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{}{suffix}", grouped(number))
}
