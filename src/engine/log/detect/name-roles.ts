// Which columns of text are ids: syslog's tag, the name of a process, the name of a thread.

import type { Column } from './cursors';
import { DOTNET_TYPE, LOGGER_NAME, SOURCE_NAME, type Header } from './header';
import { share, shareMatching } from './sample';

/** Names that runtimes give to threads, and that hardly anything else has. */
const THREAD_NAME =
  /^main$|thread|^pool-\d|-exec-\d|^qtp\d|-worker-\d|^Dummy-\d|^(?:0x)?7f[\da-f]{10}$|^0x[1-9a-f][\da-f]{2,15}$|^0x0[\da-f]{6,15}$/i;
/** Names that are a thread's when they are in brackets in the header. */
const LIKELY_THREAD_NAME = /^[a-z].*[-_ #]\d{1,4}$|worker|executor|scheduler|dispatcher|^(?:conn|T)\d+$/i;
const PROCESS_NAME = /^(?:MainProcess|\w*(?:Process|PoolWorker)-\d+(?::\d+)*|0\.\d+\.\d+|spid\d+s?)$/;
/** Request and trace ids, and error codes. */
const OPAQUE = /[\da-f]{8}-[\da-f]{4}-|(?<![x\da-f])[\da-f]{16}|^[A-Z]+-\d{4,}$|^req(?:uest)?[-_ ]|=|^,*$/;
/** An id behind its own key, which is read as a pair and not as a name. */
const KEYED_ID = /^(?:pid|process|tid|thread)[ :=#]+(?:\d+|0x[\da-f]+)\b/i;

function isTag(header: Header, { step, values }: Column, index: number): boolean {
  if (step.kind !== 'tag' || header.wordsBefore(index) > 2) return false;
  const numbered = values.filter((value) => /\]:?$/.test(value));
  // In syslog a PID may be rare, or missing from the samples altogether.
  const afterHost =
    index > header.level &&
    header.columns[index - 1]?.step.kind === 'word' &&
    header.columns[index - 2]?.step.kind === 'time';
  if (afterHost && (numbered.length > 0 || values.includes('kernel:'))) return true;
  if (shareMatching(numbered, DOTNET_TYPE) > 0.5) return false;
  if (shareMatching(numbered, SOURCE_NAME) > 0.5 || numbered.length < values.length * 0.3) return false;
  return (
    shareMatching(numbered, /:$/) > 0.5 ||
    index < header.level ||
    (header.wordsBefore(index) === 0 && numbered.length === values.length)
  );
}

function isProcessName(header: Header, { values }: Column, index: number): boolean {
  return header.wordsBefore(index) === 0 && shareMatching(values, PROCESS_NAME) >= 0.8;
}

function isThreadName(header: Header, { step, values, bracketed }: Column, index: number): boolean {
  if (step.kind === 'number') return bracketed && isManagedThread(header, values, index);
  if ((step.kind !== 'group' && step.kind !== 'word') || shareMatching(values, KEYED_ID) > 0.5) return false;
  const inHeader = index < Math.max(header.time, header.level);
  const names =
    step.kind === 'group' && step.site ? values.map((value) => value.replace(/:[^:]*$/, '')) : values;
  const certain = share(names, (name) => THREAD_NAME.test(name) && !LOGGER_NAME.test(name));
  const likely = share(names, (name) => THREAD_NAME.test(name) || LIKELY_THREAD_NAME.test(name));
  if (!bracketed) {
    const delimited =
      inHeader || /[-|\t:]/.test(header.columns[index + 1]?.before ?? '') || header.loggerFollows(index);
    // `main` alone is as likely a logger, and `thread` alone a word of the message.
    const specific =
      shareMatching(names, /\d|\wThread/i) > (delimited ? 0 : 0.3) || header.loggerFollows(index);
    return (
      header.wordsBefore(index) === 0 &&
      specific &&
      (delimited ? certain > 0 && likely >= 0.3 : certain >= 0.8)
    );
  }
  const afterLogger = index > 0 && shareMatching(header.columns[index - 1].values, LOGGER_NAME) >= 0.8;
  const afterComponent = index > 0 && shareMatching(header.columns[index - 1].values, /^[A-Z_]+$/) >= 0.9;
  const mayFollowWord =
    (afterLogger && (step.open === '(' ? likely : certain) >= 0.3) || (afterComponent && likely >= 0.3);
  if (header.wordsBefore(index) > (mayFollowWord ? 1 : 0) || shareMatching(names, OPAQUE) > 0.5) return false;
  // Among other plain words, `main` is one more component.
  const others = names.filter((name) => name !== 'main');
  const isComponent = (name: string): boolean =>
    /^[a-z_]+$/.test(name) && !THREAD_NAME.test(name) && !LIKELY_THREAD_NAME.test(name);
  if (!inHeader && share(others, isComponent) === 1) return header.loggerFollows(index);
  if (certain >= 0.1 || (afterLogger && mayFollowWord) || (step.kind === 'group' && step.site === true))
    return true;
  if (share(names, (name) => LOGGER_NAME.test(name) || SOURCE_NAME.test(name)) > 0.5) return false;
  if (shareMatching(names, /^(?:client |remote )?[\d.:]+$/) > 0.5 || header.level < 0) return false;
  // Elasticsearch puts its node's name after the logger; Spring Boot puts the application's before the thread.
  if (
    afterLogger ||
    (header.columns[index + 1]?.step.kind === 'group' &&
      isThreadName(header, header.columns[index + 1], index + 1))
  )
    return false;
  return (likely >= 0.3 && new Set(names).size > 1) || header.loggerFollows(index);
}

function isManagedThread(header: Header, values: readonly string[], index: number): boolean {
  const logger = index + 1 === header.level ? header.columns.at(index + 2) : undefined;
  return (
    share(values, (value) => Number(value) < 300) >= 0.9 &&
    shareMatching(logger?.values ?? [], DOTNET_TYPE) >= 0.7
  );
}

export function assignNames(header: Header): void {
  header.assign(
    'pid',
    (column, index) => isTag(header, column, index) || isProcessName(header, column, index),
  );
  header.assign('thread', (column, index) => isThreadName(header, column, index));
}
