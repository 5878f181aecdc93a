const spellings = `alpha α beta β gamma γ delta δ epsilon ε eps ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν
  xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω
  Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω`;
const greekLetters = new Map([...spellings.matchAll(/(\w+) (\S)/g)].map(([, name, letter]) => [name, letter]));

const asGreek = (name: string): string => greekLetters.get(name) ?? name;

/** A name as it is drawn: rho as ρ, g_Na as g with the subscript Na, x1 as x with the subscript 1. */
export function displayName(name: string): { base: string; subscript: string } {
  const parts = /^([^_]+)_(.+)$/u.exec(name) ?? /^(\p{L}+)([0-9₀-₉]+)$/u.exec(name);
  if (!parts) return { base: asGreek(name), subscript: '' };
  return {
    base: asGreek(parts[1]),
    subscript: asGreek(parts[2]).replace(/[₀-₉]/g, (digit) => digit.normalize('NFKC')),
  };
}
