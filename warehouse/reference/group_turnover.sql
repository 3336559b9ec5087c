-- `changed` is from the ONS Longitudinal Study, 2001 to 2011, as given in "How have people's ethnic identities changed
-- in England and Wales?" (Centre on Dynamics of Ethnicity, 2014), Figure 1. Groups that were new in 2011 or 2021 take
-- the figure of Other White. `arrived` is from the hindcast of the example england-wales-2011.
create table ref.group_turnover (
    classification varchar,
    ethnic_group varchar,
    thousands double not null check (thousands > 0),
    changed double not null check (changed between 0 and 1),
    arrived double not null check (arrived between 0 and 5),
    primary key (classification, ethnic_group)
);
comment on table ref.group_turnover is 'How much of each group is new in a decade, which sets the width of its ranges';
comment on column ref.group_turnover.thousands is 'The size of the group, which weighs it when groups are pooled';
comment on column ref.group_turnover.changed is 'The share of the group who gave another group at the next census';
comment on column ref.group_turnover.arrived is 'A decade''s immigrants, over the size of the group at its end';
