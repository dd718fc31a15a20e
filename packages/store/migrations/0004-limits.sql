-- A subject is 'user:<id>' or 'group:<name>'.

create table aibridge_budgets (
  subject text primary key,
  micros bigint not null check (micros > 0),
  period text not null check (period in ('day', 'week', 'month'))
);

create table aibridge_allowed_models (
  subject text primary key,
  patterns text[] not null
);

create trigger changes_access after insert or update or delete on aibridge_budgets
  for each row execute function aibridge_change_access_version();
create trigger changes_access after insert or update or delete on aibridge_allowed_models
  for each row execute function aibridge_change_access_version();

-- Kept for every subject and period, so that a new budget counts what its period has already cost.
create table aibridge_spend (
  subject text not null,
  period text not null,
  starts_at timestamptz not null,
  micros bigint not null,
  primary key (subject, period, starts_at)
);

insert into aibridge_spend
select 'user:' || i.initiator_id, period, date_trunc(period, t.created_at, 'UTC'), sum(t.cost_micros)
from aibridge_token_usages t join aibridge_interceptions i on i.id = t.interception_id,
  unnest(array['day', 'week', 'month']) period
where t.cost_micros > 0 and t.created_at > now() - interval '32 days'
group by 1, 2, 3;

-- It sees only the rows that were really inserted, so a record that is written twice is counted once.
create function aibridge_add_spend() returns trigger language plpgsql as $$
begin
  insert into aibridge_spend as spend
  select subject, period, date_trunc(period, created_at, 'UTC'), sum(micros)
  from (select *, coalesce(cost_micros, (metadata ->> 'budget_micros')::bigint) micros from added) usage,
    jsonb_array_elements_text(metadata -> 'charged_to') subject,
    unnest(array['day', 'week', 'month']) period
  where micros > 0
  group by 1, 2, 3 order by 1, 2, 3
  on conflict (subject, period, starts_at) do update set micros = spend.micros + excluded.micros;
  return null;
end
$$;

create trigger adds_spend after insert on aibridge_token_usages referencing new table as added
  for each statement execute function aibridge_add_spend();
