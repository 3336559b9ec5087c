-- Where movers within the country go: each area draws each group in proportion to its present share.
-- source: ONS (2011), Domestic Migration
-- grain: area, ethnic_group, sex, band
select area, residents.ethnic_group, sex, band, totals.internal_in * residents.share as internal_in
from ons.residents as residents
inner join ons.migrants_by_band as totals using (area, sex, band)
