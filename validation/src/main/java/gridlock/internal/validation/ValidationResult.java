package gridlock.internal.validation;

import java.util.List;

/** The checks of one validation, judged together. */
public record ValidationResult(List<Check> checks, List<String> warnings) {
  /** How often a correct simulator fails any of the hypothesis tests. */
  public static final double FALSE_ALARMS = 0.001;

  /** Each test's share of the false alarms, by Bonferroni's rule. */
  public double alpha() {
    long tests = checks.stream().filter(check -> check.kind() == Check.Kind.TEST).count();
    return FALSE_ALARMS / (double) Math.max(1, tests);
  }

  public boolean passes(Check check) {
    return check.passes(alpha());
  }

  public List<Check> failures() {
    return checks.stream().filter(check -> !passes(check)).toList();
  }
}
