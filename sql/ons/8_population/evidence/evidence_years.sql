-- The years whose evidence of change has yet to fade to a tenth, or is still to come. With none, no step is taken.
-- grain: year
-- needs: base.evidence_counts
select distinct year from rates.evidence_changes where {{ evidence_fade }} ** greatest({{ year }} - year, 0) >= 0.0999
