-- The years whose evidence of change has yet to fade to a tenth, or is still to come. With none, no step is taken.
-- The bound is just under that of ons.evidence_factors, so that rounding cannot end the steps a year before them.
-- grain: year
-- needs: base.evidence_counts
select distinct year from rates.evidence_changes where {{ evidence_fade }} ** greatest({{ year }} - year, 0) >= 0.0999
