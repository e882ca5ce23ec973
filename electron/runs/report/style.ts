import { html } from './html';

/** Everything hangs from `main`, so that the same sheet serves when the app shows the report. */
export const STYLE = html`<style>
  @page {
    margin: 14mm;
  }
  body {
    margin: 0;
  }
  main {
    box-sizing: border-box;
    max-width: 860px;
    margin: 0 auto;
    padding: 32px 28px;
    background: #fff;
    color: #16202a;
    font:
      14px/1.4 system-ui,
      'Segoe UI',
      Helvetica,
      Arial,
      sans-serif;
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
    -webkit-print-color-adjust: exact;
    print-color-adjust: exact;
  }
  header {
    margin-bottom: 14px;
  }
  header p {
    margin: 0;
    color: #55616d;
  }
  header p:first-child {
    font-size: 12px;
    letter-spacing: 0.12em;
    text-transform: uppercase;
  }
  h1 {
    margin: 2px 0;
    font-size: 28px;
    line-height: 1.2;
  }
  h2 {
    margin: 30px 0 10px;
    padding-bottom: 4px;
    border-bottom: 2px solid;
    font-size: 19px;
    break-after: avoid;
  }
  h3,
  caption {
    margin: 0;
    padding: 16px 0 4px;
    font-size: 15px;
    font-weight: 600;
    text-align: left;
    break-after: avoid;
  }
  caption:empty {
    display: none;
  }
  .caveat {
    margin: 4px 0;
    padding: 5px 10px;
    border-left: 3px solid #55616d;
    background: #f0f3f6;
  }
  .remark,
  footer {
    margin: 6px 0 0;
    color: #55616d;
    font-size: 12px;
  }
  dl + .remark {
    margin: -8px 0 10px;
  }
  .finding {
    margin: 6px 0 0;
    color: inherit;
    font-size: inherit;
  }
  footer {
    margin-top: 30px;
    padding-top: 6px;
    border-top: 1px solid #d5dbe1;
  }
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 8px 30px;
    margin: 0 0 14px;
    break-after: avoid;
  }
  dt {
    color: #55616d;
    font-size: 12px;
  }
  dd {
    margin: 0;
    font-size: 19px;
    font-weight: 600;
    white-space: nowrap;
  }
  .table {
    overflow-x: auto;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-size: 13px;
  }
  th,
  td {
    padding: 3px 7px;
    border-bottom: 1px solid #e3e7eb;
    vertical-align: top;
  }
  th {
    border-bottom-color: #8894a0;
    color: #55616d;
    font-size: 12px;
    font-weight: 600;
    overflow-wrap: normal;
  }
  th small {
    display: block;
    font-size: inherit;
    font-weight: 400;
  }
  .figure {
    text-align: right;
  }
  td.figure {
    white-space: nowrap;
  }
  .words {
    min-width: 4.5em;
    text-align: left;
    overflow-wrap: break-word;
  }
  .figure + .words {
    padding-left: 18px;
  }
  .figure:first-child {
    width: 1%;
  }
  .warning,
  .caution {
    padding: 0 5px;
    font-weight: 600;
  }
  .warning {
    background: #c4161c;
    color: #fff;
  }
  .caution {
    background: #ffc233;
  }
  figure {
    margin: 0 0 8px;
  }
  figure,
  article,
  tr,
  dl {
    break-inside: avoid;
  }
  article + figure {
    margin-top: 20px;
  }
  figcaption {
    font-size: 13px;
  }
  figcaption span {
    color: #55616d;
    font-size: 12px;
  }
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 20px;
  }
  .key {
    display: inline-block;
    margin-left: 14px;
  }
  .key i {
    display: inline-block;
    width: 16px;
    margin-right: 5px;
    border-top: 2px solid;
    vertical-align: middle;
  }
  .key i.setpoint,
  .key i.limit {
    border-top-style: dashed;
  }
  svg {
    display: block;
    width: 100%;
  }
  svg text {
    fill: #55616d;
    font-size: 10px;
  }
  svg path {
    fill: none;
    stroke: currentColor;
  }
  .track {
    border: 1px solid #c9d0d7;
  }
  .graticule {
    color: #e3e7eb;
  }
  .water {
    color: #7fb2d9;
  }
  .border {
    color: #8a949e;
    stroke-dasharray: 6 2 1 2;
  }
  .trace {
    stroke-width: 1.3;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .grid {
    color: #dfe4e9;
    stroke-width: 0.7;
  }
  .spell {
    fill: #eef3f8;
  }
  .setpoint {
    color: #6b7785;
    stroke-width: 1;
    stroke-dasharray: 3 3;
  }
  .limit {
    color: #c4161c;
    stroke-dasharray: 6 3;
  }
  svg text.limit {
    fill: currentColor;
  }
  th:first-child {
    white-space: nowrap;
  }
  svg .mark {
    color: #16202a;
    stroke-width: 0.6;
  }
  .line0 {
    color: #0b5cad;
  }
  .line1 {
    color: #14967a;
  }
  .line2 {
    color: #8e44ad;
  }
  .line3 {
    color: #8a6a3b;
  }
  .line4 {
    color: #3fb0e0;
  }
  .line5 {
    color: #d65fa6;
  }
  .line6 {
    color: #7ba428;
  }
  .line7 {
    color: #16202a;
  }
  @media print {
    main {
      max-width: none;
      padding: 0;
    }
    .table {
      overflow: visible;
    }
  }
</style>`;
