create table aibridge_replicas (
  id text primary key,
  seen_at timestamptz not null
);

create index aibridge_interceptions_open on aibridge_interceptions (started_at) where status = 'in_progress';

-- One queue for each set of tags that a replica has used. Tags are sorted 'key=value' texts.
create table aibridge_queues (
  tags text[] primary key,
  in_redis boolean not null,
  drained_at timestamptz
);

-- Part of every Redis key, so that a process with another database cannot take this one's records.
create table aibridge_installation (id text not null);
insert into aibridge_installation values (left(gen_random_uuid()::text, 8));
