import typer


def run(context: typer.Context) -> None:
    pass
