-- Those who leave for another of the run's areas: each group at its own propensity, scaled to the area's flow.
-- source: ONS (2011), Domestic Migration, the first and fourth steps
-- grain: area, ethnic_group, sex, band
{% set expected = "(select area, ethnic_group, sex, band, internal_out from ons.leavers_by_band)" %}
{% if "census_movers" in supplied or "migration_streams" in supplied %}
select area, ethnic_group, sex, band, internal_out
from ({{ constrain(
    with_evidence(expected, "internal_out", ["rates.mover_propensities"] * ("census_movers" in supplied)),
    "internal_out", to="ons.migrants_by_band", by=["area", "sex", "band"],
) }})
{% else %}
select * from {{ expected }}
{% endif %}
