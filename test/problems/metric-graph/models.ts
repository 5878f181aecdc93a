// The cases of Goodman, Conte and Marzuola, "QGLAB" (2025). Statements are separated by semicolons.
export const yGraph =
  'edge o -- a length 1.5; edge o -- b length 1; edge o -- c length 1; vertex b: dirichlet; vertex c: dirichlet';
export const dumbbell = 'edge a -- a length 2*pi; edge a -- b length 4; edge b -- b length 2*pi';
export const nls =
  'var u; u_xx + Lambda*u + 2*u^3 = 0; measure mass = integral(u^2); measure energy = integral(u_x^2 - u^4)';
export const constant = 'init u = sqrt(-Lambda/2)';
export const poisson = [
  'edge 1 -- 1 length pi potential 2*cos(2*x) source -sin(3*x)',
  'edge 1 -- 1 length 2*pi source 2*cos(2*x)',
  'edge 1 -- 2 length 1 weight 2 source -4',
  'edge 2 -- 2 length 2*pi source -sin(x)',
  'edge 2 -- 3 length 2 source 1/cosh(x) - 2/cosh(x)^3',
  'vertex 1: robin 1 = 8; vertex 2: robin 1 = 3; vertex 3: dirichlet = 1/cosh(2)',
].join(';');
