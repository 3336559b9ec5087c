-- This year's factor on each group. Infants also take the earlier steps that their mothers did not, which were a matter
-- of fertility. There are no rows before the first evidence, nor once it has faded to a tenth.
--
-- For example, infants' steps have come to 0.3 and mothers' to 0.1. With no new step, infants take exp(0.2) = 1.22.
-- grain: area, ethnic_group, sex, from_age
-- needs: base.evidence_counts, ons.evidence_steps
select
    area, ethnic_group, sex, from_age,
    exp(step + if(
        to_age = 0,
        faded * (earlier_total - avg(earlier_total) filter (are_mothers) over (partition by area, ethnic_group)), 0
    )) as factor
from ons.evidence_steps
where exists (from ons.evidence_steps where years > 0 and faded >= 0.1)
