"""`python -m ethsql`, for machines where pip's scripts are not on the path."""

from ethsql.cli import main

main()
