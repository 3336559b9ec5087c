import typer


def check(context: typer.Context) -> None:
    pass
