"""The runner: it builds the models year by year, checks them and stores the run. It holds no demography."""
