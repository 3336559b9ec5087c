-- Every small area in the project's own lookups and its table of new homes is one that the official lookups place.
-- needs: method = small_area
with placed as (
    select place as code from base.small_places semi join base.small_ground using (piece)
),

given as (
    select code, file from base.small_lookups where is_own and {{ small_level("code") }} is not null
    union
    select area as code, file from input.new_homes
)

select file, code, 'it is no small area that a file of small_area_lookup puts in a district' as cause
from given
anti join placed using (code)
