"""Tools for those who change the method: listing, copying, rendering, testing and tracing models."""
