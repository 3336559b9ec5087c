-- Chosen on the change from 2001 to 2011 in 2,800 MSOAs of London, the South East and the East. Groups of one origin
-- stayed where they were. Those that take in people of new origins spread to where other minorities lived. Arabs were
-- then counted as Other, and Travellers are taken to stay.
create table ref.group_spread (
    ethnic_group varchar primary key,
    nearby double not null check (nearby between 0 and 5),
    among_minorities double not null check (among_minorities between 0 and 5)
);
comment on table ref.group_spread is 'How fast each group spreads among small areas, as multiples of the settings. They are 1 unless listed';
