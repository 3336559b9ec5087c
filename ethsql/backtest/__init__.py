"""Scores a stored run against a later census, beside two baselines."""
