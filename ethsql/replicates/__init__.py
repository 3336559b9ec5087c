"""Many runs of one project, here or on a cluster, of which only summaries are kept."""
