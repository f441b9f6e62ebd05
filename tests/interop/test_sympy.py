"""SymPy reads the exports, and their values are held to mathematics that it does itself."""
import sympy
from program import ProgramTest
from sympy.parsing.mathematica import parse_mathematica

k, d, angle = sympy.symbols("k d angle")


class SymPyTest(ProgramTest):
    def script(self, line: str) -> dict:
        names: dict = {}
        exec(self.run_program(line + " --format sympy"), names)
        return names

    def test_formulas_recover_a_power_on_the_circle(self) -> None:
        # For lines in the plane and x = e_1, Px = cos(angle) * (cos(angle), sin(angle)). A trapezoid rule of 12 lines is exact here.
        for domain, norm in (("euclidean", sympy.cos(angle)), ("sphere", 1)):
            inner = sympy.cos(angle) * (2 * sympy.cos(angle) + 3 * sympy.sin(angle))
            coefficients = self.script(f"derive -t 5 --domain {domain}")["coefficients"]
            rule = sum(c.subs({k: 1, d: 2}) * 13**i * inner ** (5 - 2 * i) * norm ** (2 * i) for i, c in enumerate(coefficients))
            self.assertEqual(sympy.expand(sum(rule.subs(angle, sympy.pi * j / 12) for j in range(12)) / 12), 2**5)

    def test_long_coefficients_agree_with_json_and_with_numbers(self) -> None:
        script, numbers = self.script("derive -t 12"), self.script("derive -t 12 -k 3 -d 10")
        self.assertEqual([c.subs({k: 3, d: 10}) for c in script["coefficients"] + [script["B"]]], numbers["coefficients"] + [numbers["B"]])
        for text, value in zip(self.json("derive -t 6")["coefficients"], self.script("derive -t 6")["coefficients"]):
            self.assertEqual(sympy.cancel(sympy.sympify(text) / value), 1)
            self.assertEqual(sympy.gcd(*map(sympy.sympify, text.split("/"))), 1)

    def test_the_trace_moment_of_the_identity_is_a_power_of_k(self) -> None:
        script = self.script("trace-moment -t 6")
        self.assertEqual(sympy.cancel(script["mu"].subs({script[f"p_{j}"]: d for j in range(1, 7)})), k**6)
        self.assertEqual(sympy.cancel(script["mu"].subs({script[f"p_{j}"]: k for j in range(1, 7)}) - script["lambda_6"]), 0)

    def test_zonal_polynomials_add_up_to_a_power_of_the_trace(self) -> None:
        script = self.script("zonal -t 6")
        self.assertEqual(sympy.expand(sum(value for name, value in script.items() if name.startswith("C_"))), script["p_1"] ** 6)

    def test_the_mathematica_export_parses_to_the_same_values(self) -> None:
        lines = [line for line in self.run_program("derive -t 4 --format mathematica").splitlines() if line.startswith("a[")]
        parsed = [parse_mathematica(line.split(" = ")[1].rstrip(";")) for line in lines]
        self.assertEqual([sympy.cancel(a / b) for a, b in zip(parsed, self.script("derive -t 4")["coefficients"])], [1, 1, 1])
