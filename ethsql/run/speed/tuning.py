"""Sets DuckDB's threads and optimisers to suit a run's years. `open_workspace` puts them back."""

from ethsql.run.relations import Relations
from ethsql.warehouse.sql import literal, scalar

_ROWS_TO_SHARE = 100_000
_MISLED = (
    "join_order",
    "build_side_probe_side",
    "common_subplan",
    "partial_aggregate_pushdown",
    "join_filter_pushdown",
)
# On small tables, planning a query costs more than running it, and only these repay their time.
_ALWAYS_WORTH_IT = (
    "expression_rewriter",
    "filter_pushdown",
    "cte_filter_pusher",
    "cte_inlining",
    "unused_columns",
    "empty_result_pullup",
    "deliminator",
    "window_self_join",
)
# A year's joins keep nearly every row, so these only add work.
_FOR_SELECTIVE_JOINS = ("join_filter_pushdown", "compressed_materialization")
# With more, as for a nation's small areas, large arrays and compressed keys earn their cost.
_ROWS_THAT_FILL_MEMORY = 2_000_000
# Below this, even a cross product from joins in a poor order is soon done.
_ROWS_IN_ANY_ORDER = 20_000


class Tuning:
    def __init__(self, relations: Relations, lanes: int) -> None:
        self._relations = relations
        self._lanes = lanes
        self._threads_resting = 0
        self._had_work_to_share = False
        self._too_slow = "false"

    def suit(self, table: str, takes: bool) -> None:
        """DuckDB cannot share out so few rows, and waking its other threads costs more than the work."""
        self._had_work_to_share = False
        rows = scalar(self._relations.connection, f"select count(*) from {table}")
        if rows > _ROWS_THAT_FILL_MEMORY and not takes:
            self._plan_for(rows)
            return
        if rows < _ROWS_TO_SHARE:
            self._relations.connection.execute("set threads = 1; reset global perfect_ht_threshold")
        elif not takes:
            # Sums by age band would fill little of a larger array, and clearing it costs more than they do.
            self._relations.connection.execute("set global perfect_ht_threshold = 16")
        self._plan_for(rows, otherwise=f"name in {_FOR_SELECTIVE_JOINS}")

    def suit_the_inputs(self) -> None:
        connection = self._relations.connection
        if not scalar(connection, "select count(*) from stored.runs"):
            self._plan_for(scalar(connection, "select coalesce(sum(cells), 0) from input.files"))

    def join_as_written(self) -> None:
        """DuckDB expects no rows from tables read side by side, and so would hash them or copy them."""
        self._disable(f"name in {_MISLED} or {self._too_slow}")

    def rest_idle_threads(self) -> None:
        """One thread reads tables that lie side by side. If the lanes fill the cores, others only hinder."""
        threads = scalar(self._relations.connection, "select current_setting('threads')")
        if 1 < threads <= self._lanes and not self._had_work_to_share:
            self._threads_resting = threads
            self._relations.connection.execute("set threads = 1")
        self._had_work_to_share = False

    def notice(self, rows: int) -> None:
        """Hears of each ordinary table as it is made. A large one wakes the threads, to share it out."""
        if rows >= _ROWS_TO_SHARE:
            self._had_work_to_share = True
            threads, self._threads_resting = self._threads_resting, 0
            if threads:
                self._relations.connection.execute(f"set threads = {threads}")

    def _plan_for(self, rows: int, otherwise: str = "false") -> None:
        self._too_slow = f"name not in {_ALWAYS_WORTH_IT}" if rows < _ROWS_IN_ANY_ORDER else otherwise
        self._disable(self._too_slow)

    def _disable(self, which: str) -> None:
        connection = self._relations.connection
        names = f"select coalesce(string_agg(name), '') from duckdb_optimizers() where {which}"
        connection.execute(f"set disabled_optimizers = {literal(scalar(connection, names))}")
