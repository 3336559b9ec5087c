"""A module for each method beside `ons`, with `additions(history, noise) -> Additions`."""
