"""`python -m ethsql`, for machines where pip's scripts are not on the path."""

from ethsql.cli import main

# A spawned worker imports this module again.
if __name__ == "__main__":
    main()
