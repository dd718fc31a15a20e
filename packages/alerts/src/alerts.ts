import { randomUUID } from 'node:crypto';
import type { AlertView } from '@aibridge/api';
import type { BudgetThreshold } from '@aibridge/limits';
import type { AuditRecord } from '@aibridge/records';
import { type Clock, systemClock } from '@aibridge/runtime';
import { type Database, noteAlert, type OutgoingAlert, type UnapprovedDefinition } from '@aibridge/store';
import type { Logger, Metrics } from '@aibridge/telemetry';
import { budgetAlert } from './budget-alert.ts';
import { Courier } from './courier.ts';
import { Intake } from './intake.ts';
import { quoted } from './names.ts';
import { type FailingKey, providerKeyAlert } from './provider-key-alert.ts';
import { type UnknownGroups, unknownGroupsAlert } from './unknown-groups-alert.ts';
import { unpricedModelAlerts } from './unpriced-model-alerts.ts';
import { waitingDefinitionAlert } from './waiting-definition-alert.ts';
import { type Webhook, webhookAt } from './webhook.ts';

/** Of one server's definitions at a time. */
const MAX_WAITING_TOLD = 1000;

export interface AlertsOptions {
  url: string;
  fetch(url: string, init: RequestInit): Promise<Response>;
  database: Database;
  logger: Logger;
  metrics: Metrics;
  clock?: Clock;
}

/** The methods that report an event return at once, and may be called for the same event any number of times. */
export interface Alerts {
  budgetReached(event: BudgetThreshold): void;
  keyFailed(event: FailingKey): void;
  groupsUnknown(event: UnknownGroups): void;
  definitionsWait(serverId: string, waiting: readonly UnapprovedDefinition[]): void;
  /** Takes the records of an interception that has ended, and the model that it asked for. */
  recorded(records: readonly AuditRecord[], model: string): void;
  /** Makes one attempt, past the outbox, so that the caller learns the outcome. */
  sendTest(username: string): Promise<AlertView>;
  close(): Promise<void>;
}

export function startAlerts({ url, fetch, database, logger, metrics, clock = systemClock }: AlertsOptions): Alerts {
  const deliveries = metrics.counter('alert_deliveries_total', 'Attempts to post an alert to the webhook.', [
    'outcome',
  ]);
  const suppressed = metrics.counter('alerts_suppressed_total', 'Alerts that were kept back in a flood.', ['outcome']);
  for (const outcome of ['sent', 'failed']) deliveries.inc({ outcome }, 0);

  const post = webhookAt(url, fetch);
  const webhook: Webhook = async (alert, signal) => {
    const failure = await post(alert, signal);
    deliveries.inc({ outcome: failure ? 'failed' : 'sent' });
    return failure;
  };
  const courier = new Courier({ database, webhook, logger, clock, job: metrics.job('alert_delivery', logger, clock) });
  const intake = new Intake({
    database,
    logger,
    clock,
    suppressed,
    job: metrics.job('alert_intake', logger, clock),
    onStored: () => courier.wake(),
  });

  return {
    budgetReached: (event) => intake.add(budgetAlert(event)),
    keyFailed: (event) => intake.add(providerKeyAlert(event)),
    groupsUnknown: (event) => intake.add(unknownGroupsAlert(event)),
    definitionsWait(serverId, waiting) {
      for (const one of waiting.slice(0, MAX_WAITING_TOLD)) intake.add(waitingDefinitionAlert(serverId, one));
    },
    recorded(records, model) {
      for (const alert of unpricedModelAlerts(records, model)) intake.add(alert);
    },
    async sendTest(username) {
      const alert: OutgoingAlert = {
        id: randomUUID(),
        type: 'test',
        text: `This is a test of aibridge's alerts, sent by ${quoted(username)}.`,
        fields: {},
        raisedAt: new Date(clock.now()).toISOString(),
      };
      return noteAlert(database, alert, (await webhook(alert))?.error);
    },
    async close() {
      await Promise.all([intake.close(), courier.close()]);
    },
  };
}
