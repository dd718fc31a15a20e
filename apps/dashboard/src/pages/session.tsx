import {
  costOf,
  counted,
  type Interception,
  isMcp,
  type SessionPage as Loaded,
  purposeOf,
  statusWordOf,
  threadsOf,
  totalsOf,
} from '@aibridge/api';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef } from 'react';
import { Link, useSearchParams } from 'wouter';
import { apiUrl, route, send, usePages } from '../api.ts';
import { clock, compact, duration, inputOf, moment, percent, tokensOf, whole } from '../format.ts';
import { Badge, Card, Figures, Page } from '../parts/page.tsx';
import { Paged, Problem } from '../parts/states.tsx';

export function SessionPage(): ReactNode {
  const [parameters] = useSearchParams();
  const id = parameters.get('id') || '-';
  const query = { initiator: parameters.get('initiator') ?? undefined, max_text: 2000 };
  const pages = usePages<Loaded>(route`/sessions/${id}`, query, ({ has_more, interceptions }) =>
    has_more ? { after_id: interceptions.at(-1)?.id } : undefined,
  );
  const [first] = pages.data?.pages ?? [];
  const interceptions = pages.data?.pages.flatMap((page) => page.interceptions) ?? [];

  // A link from one request has that request's id, and the timeline is read as far as that.
  const isSeeking = first !== undefined && first.id !== id && !interceptions.some((one) => one.id === id);
  const { hasNextPage, isFetching, isError, fetchNextPage } = pages;
  useEffect(() => {
    if (isSeeking && hasNextPage && !isFetching && !isError) void fetchNextPage();
  }, [isSeeking, hasNextPage, isFetching, isError, fetchNextPage]);

  return (
    <Page title="Session" actions={<Link href="/sessions">All sessions</Link>}>
      <Paged pages={pages}>
        {() => (
          <>
            {first && <Summary {...first} />}
            {threadsOf(interceptions).map((thread, at) => (
              <Card
                key={thread[0]?.id}
                title={`Thread ${at + 1}`}
                actions={
                  <span className="muted">
                    {counted(thread.length, 'request')} · {costOf(totalsOf(thread))}
                  </span>
                }
              >
                <ol className="timeline">
                  {thread.map((one) => (
                    <Step key={one.id} given={one} isTarget={one.id === id && first?.id !== id} />
                  ))}
                </ol>
              </Card>
            ))}
          </>
        )}
      </Paged>
    </Page>
  );
}

function Summary(session: Loaded): ReactNode {
  const { id, initiator, client, started_at, last_active_at, requests, failed } = session;
  return (
    <>
      <p className="muted facts">
        <bdi>{initiator.username ?? initiator.id}</bdi> · {client} · {moment(started_at)} · <code>{id}</code>
      </p>
      <Figures
        figures={[
          ['Cost', costOf(session)],
          ['Requests', whole(requests), failed > 0 ? `${failed} failed` : undefined],
          ['Tokens', compact(tokensOf(session)), `${compact(session.output_tokens)} of them output`],
          ['Cache hit rate', percent(session.cache_read_input_tokens, inputOf(session))],
          ['Length', duration(started_at, last_active_at)],
        ]}
      />
    </>
  );
}

function Step({ given, isTarget }: { given: Interception; isTarget: boolean }): ReactNode {
  const inFull = useMutation({
    mutationFn: () => send<Interception>('GET', apiUrl(route`/interceptions/${given.id}`)),
  });
  const one = inFull.data ?? given;
  const { user_prompts, model_thoughts, tool_usages, metadata, started_at, ended_at } = one;
  const totals = totalsOf([one]);
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (isTarget) item.current?.scrollIntoView({ block: 'center' });
  }, [isTarget]);

  return (
    <li ref={item} aria-current={isTarget}>
      <p className="facts">
        <time dateTime={started_at} title={moment(started_at)}>
          {clock(started_at)}
        </time>
        {purposeOf(one) && <strong>{purposeOf(one)}</strong>}
        {one.model && <bdi>{one.model}</bdi>}
        {statusWordOf(one) !== 'completed' && <Badge word={statusWordOf(one)} />}
        {ended_at && <span>{duration(started_at, ended_at)}</span>}
        {!isMcp(one) && (
          <>
            <span>
              {compact(inputOf(totals))} in ({compact(totals.cache_read_input_tokens)} cached),{' '}
              {compact(totals.output_tokens)} out
            </span>
            <span>{costOf(totals)}</span>
          </>
        )}
      </p>
      {user_prompts.map(({ id, prompt, metadata: { context, erased } }) => (
        <div key={id} className="entry prompt">
          <small>Prompt</small>
          <p>{prompt || <span className="muted">{erased ? 'Erased' : 'Not recorded'}</span>}</p>
          <Context text={context} />
        </div>
      ))}
      <Context text={metadata.context} title={isMcp(one) ? 'What was asked for' : undefined} />
      <Context
        title="Instructions and history, first sent here"
        text={one.context_texts.map(({ text }) => text).join('\n\n')}
      />
      {model_thoughts.map(({ id, content }) => (
        <div key={id} className="entry thought">
          <small>Thought</small>
          <p>{content}</p>
        </div>
      ))}
      {tool_usages.map(({ id, tool, input, injected, invocation_error }) => (
        <div key={id} className="entry tool">
          <small>{injected || isMcp(one) ? 'Gateway tool' : 'Tool'}</small> <strong>{tool}</strong>
          {input && <pre>{input}</pre>}
          {invocation_error && <p className="failure">{invocation_error}</p>}
        </div>
      ))}
      {typeof metadata.error === 'string' && !(isMcp(one) && tool_usages.length > 0) && (
        <p className="failure">{metadata.error}</p>
      )}
      {[metadata, ...user_prompts, ...model_thoughts, ...tool_usages].some(({ is_cut }) => is_cut) && (
        <button type="button" className="quiet" onClick={() => inFull.mutate()}>
          Show in full
        </button>
      )}
      <Problem error={inFull.error} />
    </li>
  );
}

function Context({ text, title = 'What the client added' }: { text: unknown; title?: string | undefined }): ReactNode {
  if (typeof text !== 'string' || text === '') return null;
  return (
    <details>
      <summary>{title}</summary>
      <pre>{text}</pre>
    </details>
  );
}
