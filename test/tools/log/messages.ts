/**
 * What the generated log says. `{name}` is a word from `WORDS`, or one of: `{ip}`, `{uuid}`, `{hex}` (16
 * digits), `{N}` (a number below N, mostly small). A weight is how often a message appears among its role's.
 */
export type Message = [
  weight: number,
  level: 'TRACE' | 'DEBUG' | 'INFO' | 'WARN' | 'ERROR' | 'FATAL',
  text: string,
];

export interface Role {
  threads: string[];
  messages: Message[];
}

const words = (list: string): string[] => list.split(' ');

export const WORDS: Record<string, string[]> = {
  method: words('GET GET GET GET POST POST PUT DELETE PATCH'),
  resource: words('orders products carts users invoices search reviews shipments coupons sessions'),
  table: words('orders order_items products customers payments inventory audit_events addresses'),
  user: words('amara bjorn chen dmitri elena farid grace hiro ines jonas kwame leila mateo noor'),
  agent: words('Firefox/141.0 Chrome/139.0 Safari/18.5 okhttp/4.12.0 curl/8.5.0 python-requests/2.32'),
  queue: words('emails thumbnails invoices webhooks reindex exports'),
  region: words('eu-west-1 us-east-2 ap-south-1 sa-east-1'),
  city: words('Lisbon Nairobi Toronto Zürich Kraków São_Paulo 東京 서울 Αθήνα'),
};

const JAVA_TRACE = `
java.sql.SQLTransientConnectionException: pool main has no connection after {30000}ms
\tat shop.db.ConnectionPool.take(ConnectionPool.java:{400})
\tat shop.db.Transaction.begin(Transaction.java:{200})
\tat shop.checkout.OrderService.place(OrderService.java:{900})
\tat shop.http.Router.dispatch(Router.java:{300})
\tat java.base/java.lang.Thread.run(Thread.java:1583)
Caused by: java.net.ConnectException: Connection refused
\tat java.base/sun.nio.ch.Net.connect(Net.java:589)
\t... {40} more`;

const NODE_TRACE = `
TypeError: Cannot read properties of undefined (reading 'total')
    at renderInvoice (/srv/shop/jobs/{queue}.js:{300}:{80})
    at async Worker.handle (/srv/shop/lib/worker.js:{200}:{40})
    at async Promise.all (index {16})`;

const PYTHON_TRACE = `
Traceback (most recent call last):
  File "/srv/shop/batch/{table}.py", line {500}, in main
    rows = reconcile(load(path))
  File "/srv/shop/batch/ledger.py", line {300}, in reconcile
    raise ValueError(f"unbalanced entry {hex}")
ValueError: unbalanced entry`;

const WEB: Role = {
  threads: words('http-1 http-2 http-3 http-4 http-5 http-6 acceptor'),
  messages: [
    [
      400,
      'INFO',
      'http: {method} /api/v2/{resource}/{900000} 200 {60000}B {900}ms client={ip} request={uuid}',
    ],
    [120, 'INFO', 'http: GET /static/{resource}/{hex}.js 304 0B {20}ms client={ip} agent="{agent}"'],
    [70, 'DEBUG', 'http: GET /healthz 200 2B {4}ms client={ip} agent="kube-probe/1.31"'],
    [60, 'INFO', 'auth: session {uuid} opened for {user}@example.com from {ip} in {region}'],
    [80, 'DEBUG', 'cache: miss key={resource}:{900000}:{hex} ttl={3600}s, loading from {table} in {region}'],
    [4, 'INFO', 'checkout: order {9000000} for {user} ships to {city}, total {900}.{100} EUR'],
    [
      14,
      'WARN',
      'http: {method} /api/v2/{resource}/{900000} 404 no such resource client={ip} request={uuid}',
    ],
    [5, 'WARN', 'auth: access denied for {user}@example.com from {ip}: token expired {90000}s ago'],
    [3, 'ERROR', 'upstream: timeout after {30000}ms calling payments at {ip}:8443 request={uuid}'],
    [1, 'ERROR', `http: POST /api/v2/orders 500 request={uuid}${JAVA_TRACE}`],
  ],
};

const STORAGE: Role = {
  threads: words('io-1 io-2 io-3 compactor replicator'),
  messages: [
    [300, 'INFO', 'store: received block blk_{900000000} of {67108864} bytes from {ip}:50010 checksum={hex}'],
    [
      260,
      'DEBUG',
      'sql: SELECT id, status, updated_at FROM {table} WHERE customer_id = {900000} LIMIT 50 rows={50} took={400}ms',
    ],
    [
      90,
      'INFO',
      'store: flushed /var/lib/shop/{table}/segment-{90000}-{hex}.sst with {900000} keys in {2000}ms',
    ],
    [50, 'TRACE', 'lock: acquired {table}/{900000} for transaction {uuid} after {50}ms'],
    [12, 'WARN', 'sql: slow query on {table} took {20000}ms, scanned {9000000} rows, transaction {uuid}'],
    [3, 'ERROR', 'store: could not replicate blk_-{900000000} to {ip}:50010: connection refused'],
    [0.01, 'FATAL', 'store: segment /var/lib/shop/{table}/{hex}.sst is corrupt and was quarantined'],
  ],
};

const QUEUE: Role = {
  threads: words('worker-1 worker-2 worker-3 worker-4 scheduler'),
  messages: [
    [300, 'INFO', 'jobs: finished job {uuid} from queue {queue} in {9000}ms, attempt {4}, {5000} waiting'],
    [140, 'DEBUG', 'jobs: leased job {uuid} from queue {queue} for {300}s, trace={hex}'],
    [40, 'INFO', 'mail: delivered message <{hex}@example.com> to {user}@example.org via {ip}:25'],
    [14, 'WARN', 'jobs: retrying job {uuid} from queue {queue} in {60}s: Timeout while waiting for a lease'],
    [2, 'ERROR', `jobs: job {uuid} failed${NODE_TRACE}`],
  ],
};

/** The roles of the processes that live long, one entry a process. */
export const SERVICES: Role[] = [WEB, WEB, STORAGE, WEB, QUEUE, WEB, STORAGE, QUEUE];

/** The role of the processes that come and go. */
export const BATCH: Role = {
  threads: ['main'],
  messages: [
    [200, 'INFO', 'batch: wrote {50000} rows of {table} to /srv/shop/exports/{region}/{table}-{hex}.csv.gz'],
    [80, 'DEBUG', 'batch: checkpoint {uuid} at row {9000000} of {table}, resident memory {900} MB'],
    [8, 'WARN', 'batch: skipped row {9000000} of {table}: amount is not a number'],
    [1, 'ERROR', `batch: reconciliation of {table} failed${PYTHON_TRACE}`],
  ],
};

export const STARTED = 'process: started with config /etc/shop/{region}.toml, build {hex}';
export const EXITED = 'process: exited with status 0 after {90000}ms of CPU time';
