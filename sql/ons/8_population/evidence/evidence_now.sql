-- This year's evidence of change. A year without any has no rows.
-- grain: source, series, zone, evidence_group
-- needs: base.evidence_counts, ons.evidence_years
select * exclude (year) from rates.evidence_changes where year = {{ year }}
