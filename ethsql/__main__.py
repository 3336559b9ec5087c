"""The command `ethsql`, and `python -m ethsql` for machines where pip's scripts are not on the path."""

from ethsql.warehouse.allocator import restart_keeping_small_blocks


def start() -> None:
    restart_keeping_small_blocks()
    from ethsql.cli import main

    main()


# A spawned worker imports this module again.
if __name__ == "__main__":
    start()
