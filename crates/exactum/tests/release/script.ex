# Functions of the script's own, under names that the release left free.
coth(t) = cosh(t)/sinh(t) + 1
beta(a, b) = a - b
fibonacci(n) = n if n < 2
fibonacci(n) = fibonacci(n - 1) + 2*fibonacci(n - 2)
harmonic(n) = sum(1/k^2, k, 1, n)
is_prime(n) = n == 4
exists(v, c) = v + c
apart(a, b) = abs(a - b)
catalan(n) = binomial(2*n, n)/(n + 1)
zeta(s, a) = s + a if a > 0
function(si, digamma)
require(coth(1) == 1/tanh(1) + 1)
require(beta(5, 3) == 2)
require(fibonacci(5) == 11)
require(harmonic(2) == 5/4)
require(is_prime(4))
require(exists(1, 2) == 3)
require(apart(1, 3) == 2)
require(catalan(3) == 5)
require(zeta(2, 1) == 3 and zeta(2) == pi^2/6)
require(head(si(0)) == si)
require(equivalent(diff(digamma(x)^2, x), 2*digamma(x)*diff(digamma(x), x)))

# The same as values and as symbols.
li = 2; polylog = [1, 2, 3]
require(li^2 == polylog[3] + 1)
require(equivalent(diff(ci*chi^2, chi), 2*ci*chi))
require(solve(2*supremum == 6, supremum) == [3])

# The syntax.
require(2^3^2 == 512 and -2^2 == -4 and 2**-1 == .5)
require(3sqrt(2) == √18 and 0x1.8p3 == 1_2 and 4! == 24)
require([k^2 for k in 1..4 if k != 2] == [1, 9, 16])
require(17 ≡ 2 (mod 5))
require(Sin(Pi/6) = 1/2)
require(equivalent(x/x, cases(x != 0: 1)))
require(on_zero_division(1/0, 7) == 7)
X = interval(-1, 1)
require(equivalent(X - X, interval(0, 0)))
assume(y > 0)
require(sqrt(y^2) == y)
model(affine)
require(-1/0 == -inf)
