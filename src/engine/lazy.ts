/* eslint-disable @typescript-eslint/no-require-imports */
// Most files need none of these large libraries, and parsing them would slow every worker's start.
// The build gives each a bundle of its own, which is loaded here on first use.
import type * as Crypto from 'node:crypto';
import type * as Http from 'node:http';
import type * as Https from 'node:https';
import type * as Zlib from 'node:zlib';
import type * as Regexpp from '@eslint-community/regexpp';
import type * as Chardet from 'chardet';
import type Iconv from 'iconv-lite';
import type * as Pako from 'pako';

export const chardet = (): typeof Chardet => require('chardet') as typeof Chardet;
export const iconv = (): typeof Iconv => require('iconv-lite') as typeof Iconv;
export const pako = (): typeof Pako => require('pako') as typeof Pako;
export const regexpp = (): typeof Regexpp => require('@eslint-community/regexpp') as typeof Regexpp;

// These modules of Node's take several milliseconds each to load, in every thread.
export const crypto = (): typeof Crypto => require('node:crypto') as typeof Crypto;
export const zlib = (): typeof Zlib => require('node:zlib') as typeof Zlib;
export const http = (): typeof Http => require('node:http') as typeof Http;
export const https = (): typeof Https => require('node:https') as typeof Https;
