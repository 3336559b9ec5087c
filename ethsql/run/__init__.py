"""The runner: renders models, orders them, loops and checks. It holds no demography."""
