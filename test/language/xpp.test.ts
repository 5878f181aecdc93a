import * as fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { prepare } from '../../core/analyses/prepare';
import { InputError } from '../../core/errors';
import { readAnyModel, readModel } from '../../core/language/read-model';
import { parseXpp } from '../../core/language/xpp/read-xpp';

/** In these tests a semicolon stands for a line break. */
const open = (lines: string) => readModel({ text: lines.replaceAll(';', '\n'), format: 'xpp' });

function evaluate(lines: string, overrides: [number, number][] = []) {
  const model = open(lines);
  const p = model.parameterValues(new Map(overrides));
  const [u, rates] = [0, 1].map(() => new Float64Array(model.unknowns.length));
  const measures = new Float64Array(model.measures.length);
  model.initial(p, u);
  model.residual(u, p, rates);
  model.measure(u, p, measures);
  return { model, u: [...u], rates: [...rates], measures: [...measures] };
}

// Expected values are those of xppaut 6.11.
describe('formulas', () => {
  test.each([
    ['2^3^2', 64],
    ['2**3', 8],
    ['-2^2', -4],
    ['-1>0', -1],
    ['1+2>2.5', 1],
    ['2*3>4', 0],
    ['3>2^2', 1],
    ['1|0&0', 1],
    ['1+1&0', 1],
    ['1|0+2', 3],
    ['3>2&2>1', 1],
    ['not(0)*3', 3],
    ['not(0)>2', 1],
    ['1+not(0)', 2],
    ['2*if(0)then(2)else(3)^2', 18],
    ['LOG(exp(2))', 2],
    ['heav(0)', 1],
    ['sign(0)', 0],
    ['mod(-1,3)', 2],
    ['flr(-1.5)', -2],
    ['besselj(1.5,2)', 0.57672483],
    ['1e-3*2.e1', 0.02],
    ["sum(1,3)of(i'^2)*2", 28],
    ["sum(1.7,3.7)of(i')", 6],
    ['sum(3,1)of(1)', 0],
    ["sum(0,1)of(sum(2,3)of(i'))", 10],
  ])('%s is %d', (formula, value) => expect(evaluate(`x'=${formula}`).rates[0]).toBeCloseTo(value, 7));
});

describe('statements', () => {
  test.each([
    ["p a=1 b=2,c;n k=3;x'=a+b+c+k", [6]],
    ["x'=p+d;p = 3;d=4", [7]],
    ["Dx/Dt=F(1,2);f(A,b)=a-B;done now;y'=1", [-1]],
    ["x'=f(2);f(x)=x*y;y'=0;i y=3", [6, 0]],
    ["x'=1+\\;2;\" a comment \\;y'=1", [3]],
    ["x[1..2]'=[j-3]^2", [-4, -1]],
    ["%[1..2];y[j]'=[j*2];z[j]'=[j+1];%;% a comment", [2, 2, 4, 3]],
    ["x'=shift(a,1);par a=1;number b=2", [2]],
    ["x'=shift(x,1.7);y'=0;init y=2", [2, 0]],
    ["par a=1/2;x'=a", [1]],
    ["x'=floor(2.5);floor(x)=2*flr(x)", [4]],
    ["x'=a;par a=1;set other {a=3}", [1]],
    ["x'=e+ceil(1)+floor;par e=2,floor=4;ceil(x)=3*x", [9]],
  ])('%s has the right-hand side %j', (lines, rates) => expect(evaluate(lines).rates).toEqual(rates));

  test.each([
    ["x'=1;x(0)=3;init X=2", [2]],
    ["x'=1;x(0)=2*3", [2]],
    ["x[1..2]'=0;par a=3;x[1..2](0)=a*[j];init x1=7", [3, 6]],
    ["x[1..2]'=0;init x[1..2]=[j]", [1, 2]],
    ["x'=y;0=y-x;solve y=-1", [0, -1]],
  ])('%s starts at %j', (lines, u) => expect(evaluate(lines).u).toEqual(u));

  test('names keep the spelling and order of their declarations', () => {
    const model = open("par gNa=1,Iapp=2;w'=GNA;V'=iapp-v;aux K.E.=v^2");
    expect(model).toMatchObject({ unknowns: ['w', 'V'], measures: ['K.E.'], ignoresCase: true });
    expect(model.parameters.map(({ name }) => name)).toEqual(['gNa', 'Iapp']);
  });

  test('a derived parameter follows its parameters', () => {
    expect(evaluate("x'=b;!b=2*a;par a=1", [[0, 5]]).rates).toEqual([10]);
  });

  test('an aux may repeat the name of a fixed variable, a parameter or an unknown', () => {
    const { model, rates, measures } = evaluate("par g=3;ica=2*g;x'=ica;aux ICa=ica+1;aux g=g;aux x=7");
    expect(model.measures).toEqual(['ICa', 'g_aux', 'x_aux']);
    expect([rates, measures]).toEqual([[6], [7, 3, 7]]);
  });

  test.each([
    ['x(t+1)=x/2', 'map'],
    ["x'=x/2;@ METHOD=Discrete", 'map'],
    ["x'=x/2;@ meth=d;@ meth=euler", 'flow'],
  ])('%s is a %s', (lines, dynamics) => expect(open(lines).dynamics).toBe(dynamics));

  test.each([
    ['@ autoxmin=3,autoxmax=4 parmin=-1,parmax=.5', [-1, 0.5]],
    ['@ autoxmin=3,autoxmax=4', [3, 4]],
    ['@ parmax=60', [0, 60]],
    ['@ total=5', undefined],
  ])('%s gives the range %j', (options, range) => expect(open(`x'=1;${options}`).defaultRange).toEqual(range));

  test('a forced model opens at its initial time, and tells where t is used', () => {
    const { model, rates } = evaluate("f(t)=2*t;x'=f(1)+s;s=3*T;@ t0=2");
    expect(rates).toEqual([8]);
    expect(model.timeDependence).toEqual({ line: 3, column: 5, length: 1 });
    expect(open("f(t)=2*t;x'=f(x);s=t").timeDependence).toBeUndefined();
  });

  test('a forced model opens with a note, but has no steady states', () => {
    const source = { text: "par a=1\nx'=a*sin(t)-x", format: 'xpp' } as const;
    expect(readModel(source).notes).toMatchObject([{ place: { line: 2 } }]);
    expect(() => prepare(source, [])).toThrow(
      expect.objectContaining({ message: expect.stringContaining('"t"'), place: { line: 2, column: 10, length: 1 } }),
    );
  });

  test('tabs, no-break spaces and CR read like spaces and line breaks', () => {
    expect(evaluate("par\ta=1\u00a0b=2\rx' =\ta + b # sum\r\ndone").rates).toEqual([3]);
  });
});

test.each([
  ["x'=1;bdry x;b x'", 2, /bdry/],
  ["x'=1;s=t;aux y=s", 3, /aux "y".*time t/],
  ["x'=1;aux y[1..3]=delay(x,[j])", 2, /aux "y1".*delay/],
  ["x'=1;wiener w", 2, /wiener/],
  ["x'=1;noise=ran(1)", 2, /ran/],
  ["x'=1;par spikes=0;global 1 x {spikes=spikes+1}", 3, /global/],
  ["x'=a;par a=1/2", 2, /read as 1,/],
  ["x'=a;a=b;b=2", 2, /before line 3/],
  ["x'=sum(1,n)of(i');par n=3", 2, /"n" is a constant/],
  ["x'=1;#y'=1+\\;2*x", 3, /part of a comment/],
  ["x'=1;+2*x", 2, /not used/],
])('%s opens with a note on line %d', (lines, line, message) => {
  expect(open(lines).notes).toMatchObject([{ message: expect.stringMatching(message), place: { line } }]);
});

test.each([
  ["x'=s;s=f(x);f(u)=delay(u,1)", 3, 6, /"delay"/],
  ["x'=w;w w", 2, 1, /"wiener"/],
  ["x'=-a;par a=1;global 1 x {a=-a}", 3, 1, /"global"/],
  ["x'=g(x);table g g.tab", 2, 1, /"table"/],
  ["x'=shift(x,x)", 1, 4, /"shift"/],
  ["x'=1;#include more.inc", 2, 1, /"#include"/],
  ["x[9..11]'=[j]+\\;  x[j+1]", 2, 3, /x12/],
  ["x[1..2]'=[2*j+1]", 1, 10, /only indices/],
  ["x'=2*(1+x", 1, 6, /never closed/],
  ["x'=1+x)", 1, 7, /closes no bracket/],
  ["x'=2x", 1, 5, /operator is missing/],
  ["x'=1&not(x)", 1, 6, /miscalculates/],
  ["par sigma=1;x'=sigam", 2, 4, /sigma/],
  ["x'=1;par X=2", 2, 5, /already declared on line 1/],
  ["x'=y;aux y=1", 1, 4, /is an aux/],
  ["x'=k;!k=2*x", 2, 2, /derived/],
  ["x'=1;@ meth = discrete", 2, 3, /spacing/],
  ['2;variables x,y', 1, 1, /old format/],
  ["x[0..99999]'=1", 1, 2, /at most 10000/],
  ["x'=sum(1,1e9)of(x)", 1, 17, /400000 terms/],
])('%s is refused at %d:%d', (lines, line, column, message) => {
  expect(() => open(lines)).toThrow(
    expect.objectContaining({
      name: 'InputError',
      message: expect.stringMatching(message),
      place: expect.objectContaining({ line, column }),
    }),
  );
});

test.each([
  ['brackets', '('.repeat(1e5)],
  ['signs', '-'.repeat(1e5)],
  ['terms', 'x+'.repeat(1e5)],
])('too many %s are refused', (_, start) => expect(() => open(`x'=${start}x`)).toThrow(/limit/));

describe('damaged files give a model or an input error with a place in the text', () => {
  const samples = readdirSync('test/reference')
    .filter((file) => file.endsWith('.ode'))
    .map((file) => readFileSync(`test/reference/${file}`, 'utf8'));
  const piece = fc.constantFrom(
    ...'()[]{},=\'"#%@!\\\n \t+-*/^&|<>.01xjté𝑥',
    ...`x'= y(0)= x[1..3] [j+1] %[0..2] sum(0,2)of( shift(x, i' if( )then( )else( not( int{ 0= dx/dt= x(t+1)= 1e999 f(a,b)=
      besselj( mod( delay( constructor __proto__ meth=d`.split(/\s+/),
    ...['par', 'aux', 'init', 'solve', 'global', 'wiener', 'number', 'table', 'bdry'].map((word) => `\n${word} `),
  );
  const scrap = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(''));
  const damaged = fc
    .tuple(fc.constantFrom(...samples), fc.nat(1000), fc.nat(5), scrap)
    .map(([text, at, cut, insert]) => text.slice(0, at % text.length) + insert + text.slice((at % text.length) + cut));

  test.each([
    ['scraps', scrap],
    ['edited models', damaged],
  ])('%s', async (_, texts) => {
    const property = fc.property(texts, (text) => {
      try {
        parseXpp(text);
        readAnyModel({ text, format: 'xpp' });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const { line, column, length } = error.place!;
        expect(Math.min(column, length)).toBeGreaterThanOrEqual(1);
        expect(column + length - 2).toBeLessThanOrEqual(text.split('\n')[line - 1].length);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
