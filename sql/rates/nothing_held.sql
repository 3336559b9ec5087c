-- The seed of a model that looks back only in free years. The first year is never one, so nothing reads this.
select {{ base_year }} as year
