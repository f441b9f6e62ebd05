"""SymPy reads the exports, and their values are held to mathematics that it does itself."""
import sympy
from program import ProgramTest
from sympy.parsing.mathematica import parse_mathematica

k, d, angle = sympy.symbols("k d angle")


def mean_over_lines(expression: sympy.Expr) -> sympy.Expr:
    """The mean over the lines of the plane. Twelve evenly spaced ones are exact below degree 24 in cos and sin."""
    count = 12
    return sympy.expand(sum(expression.subs(angle, sympy.pi * j / count) for j in range(count)) / count)


class SymPyTest(ProgramTest):
    def run_export(self, line: str) -> dict:
        """The names that a command's SymPy script defines."""
        names: dict = {}
        exec(self.run_program(f"{line} --format sympy"), names)
        return names

    def assert_same_function(self, left: sympy.Expr, right: sympy.Expr) -> None:
        self.assertEqual(sympy.cancel(left / right), 1)

    def test_formulas_recover_a_power_on_the_circle(self) -> None:
        # With x = (1, 0) and y = (2, 3), a line at this angle has Px = cos(angle) * (cos(angle), sin(angle)).
        px_dot_y = sympy.cos(angle) * (2 * sympy.cos(angle) + 3 * sympy.sin(angle))
        y_squared = 2**2 + 3**2
        for domain, px_squared in (("euclidean", sympy.cos(angle) ** 2), ("sphere", 1)):
            formula = 0
            for i, coefficient in enumerate(self.run_export(f"derive -t 5 --domain {domain}")["coefficients"]):
                formula += coefficient.subs({k: 1, d: 2}) * y_squared**i * px_dot_y ** (5 - 2 * i) * px_squared**i
            self.assertEqual(mean_over_lines(formula), 2**5)

    def test_long_coefficients_agree_with_numbers(self) -> None:
        symbolic = self.run_export("derive -t 12")
        numeric = self.run_export("derive -t 12 -k 3 -d 10")
        point = {k: 3, d: 10}
        self.assertEqual([value.subs(point) for value in symbolic["coefficients"]], numeric["coefficients"])
        self.assertEqual(symbolic["B"].subs(point), numeric["B"])

    def test_json_holds_the_same_coefficients_in_lowest_terms(self) -> None:
        texts = self.run_for_json("derive -t 6")["coefficients"]
        values = self.run_export("derive -t 6")["coefficients"]
        for text, value in zip(texts, values, strict=True):
            self.assert_same_function(sympy.sympify(text), value)
            numerator, denominator = map(sympy.sympify, text.split("/"))
            self.assertEqual(sympy.gcd(numerator, denominator), 1)

    def test_the_trace_moment_of_the_identity_and_of_a_projector(self) -> None:
        names = self.run_export("trace-moment -t 6")
        power_sums = [names[f"p_{j}"] for j in range(1, 7)]
        at_identity = names["mu"].subs(dict.fromkeys(power_sums, d))
        at_projector = names["mu"].subs(dict.fromkeys(power_sums, k))
        self.assert_same_function(at_identity, k**6)
        self.assert_same_function(at_projector, names["lambda_6"])

    def test_zonal_polynomials_add_up_to_a_power_of_the_trace(self) -> None:
        names = self.run_export("zonal -t 6")
        polynomials = [value for name, value in names.items() if name.startswith("C_")]
        self.assertEqual(sympy.expand(sum(polynomials)), names["p_1"] ** 6)

    def test_the_mathematica_export_parses_to_the_same_values(self) -> None:
        lines = self.run_program("derive -t 4 --format mathematica").splitlines()
        definitions = [line for line in lines if line.startswith("a[")]
        values = self.run_export("derive -t 4")["coefficients"]
        self.assertEqual(len(definitions), 3)
        for definition, value in zip(definitions, values, strict=True):
            right_side = definition.split(" = ")[1].rstrip(";")
            self.assert_same_function(parse_mathematica(right_side), value)
