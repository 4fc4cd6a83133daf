import '@vscode/codicons/dist/codicon.css';
import './base.css';
import { render } from 'preact';
import { App } from './app';
import { restored, send } from './bridge';
import { keepKeysFromBrowser } from './browser-keys';

keepKeysFromBrowser();
render(<App />, document.getElementById('app') ?? document.body);
send('ready', { saved: restored ?? null });
