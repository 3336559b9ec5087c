-- The births to which each area's mothers are scaled: those registered, or those that give an official projection's
-- infants. A free year has no rows.
-- grain: area
select area, births from ons.official
union all
select area, births from ons.followed_births
