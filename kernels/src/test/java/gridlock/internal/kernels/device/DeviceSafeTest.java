package gridlock.internal.kernels.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.ConstantInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Keeps out of the rules that devices run the forms that TornadoVM 5.2.0 miscompiles or refuses.
 */
class DeviceSafeTest {
  private static final Set<Opcode> BANNED =
      Set.of(Opcode.IUSHR, Opcode.LUSHR, Opcode.GETSTATIC, Opcode.NEWARRAY, Opcode.NEW);
  private static final Set<Opcode> DIVISIONS =
      Set.of(Opcode.IDIV, Opcode.LDIV, Opcode.IREM, Opcode.LREM);

  /** Their dividends are never negative. */
  private static final String MAY_DIVIDE = "evenValues|server|serverWidth";

  @ParameterizedTest
  @CsvSource({
    "random/Threefry, block",
    "pairwise/PairwiseRule, coin needsRemainder pickServers visit coarseVisit changeA changeB hops",
    "NodeRule, creates sends accepts survives pickArc",
    "QueueBins, of",
    "random/Sfc32, next",
    "sharedclock/SharedClockRule, extraTicks pickTable pickEdge sharedBits ownBits server trial changeA changeB hops",
    "Goal, score linkScore"
  })
  void theRulesAreSafe(String type, String methods) throws IOException {
    for (String method : methods.split(" ")) {
      assertThat(faults("gridlock/internal/kernels/" + type, method)).as(method).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "shifts, IUSHR",
    "rotates, rotateLeft",
    "halves, IDIV",
    "offsets, MIN_VALUE",
    "breaks, leaves a loop",
    "returns, leaves a loop",
    "copies, copies",
    "hides, IUSHR"
  })
  void eachBadFormIsFound(String method, String fault) throws IOException {
    assertThat(faults("gridlock/internal/kernels/device/DeviceSafeTest$Bad", method))
        .anyMatch(found -> found.contains(fault));
  }

  private static List<String> faults(String type, String name) throws IOException {
    MethodModel method;
    try (InputStream in = DeviceSafeTest.class.getResourceAsStream("/" + type + ".class")) {
      method =
          ClassFile.of().parse(in.readAllBytes()).methods().stream()
              .filter(one -> one.methodName().equalsString(name))
              .findFirst()
              .orElseThrow();
    }
    CodeAttribute code = (CodeAttribute) method.code().orElseThrow();
    NavigableMap<Integer, Instruction> at = new TreeMap<>();
    code.elementStream()
        .filter(Instruction.class::isInstance)
        .map(Instruction.class::cast)
        .forEach(
            one ->
                at.put(
                    at.isEmpty() ? 0 : at.lastKey() + at.lastEntry().getValue().sizeInBytes(),
                    one));
    List<String> faults = new ArrayList<>();
    for (Map.Entry<Integer, Instruction> entry : at.entrySet()) {
      Opcode opcode = entry.getValue().opcode();
      if (BANNED.contains(opcode) || (DIVISIONS.contains(opcode) && !name.matches(MAY_DIVIDE))) {
        faults.add(name + " uses " + opcode);
      }
      switch (entry.getValue()) {
        case InvokeInstruction call when call.owner().asInternalName().startsWith("gridlock/") ->
            faults.addAll(faults(call.owner().asInternalName(), call.name().stringValue()));
        case InvokeInstruction call when !call.name().stringValue().matches("min|max") ->
            faults.add(name + " calls " + call.name());
        case ConstantInstruction constant
            when constant.constantValue().equals(Integer.MIN_VALUE)
                && at.higherEntry(entry.getKey()).getValue().opcode() == Opcode.IADD ->
            faults.add(name + " adds MIN_VALUE");
        case BranchInstruction back when code.labelToBci(back.target()) < entry.getKey() ->
            faults.addAll(
                loopFaults(
                    name,
                    code,
                    at.subMap(code.labelToBci(back.target()), true, entry.getKey(), true)));
        default -> {}
      }
    }
    return faults;
  }

  private static List<String> loopFaults(
      String name, CodeAttribute code, NavigableMap<Integer, Instruction> loop) {
    List<String> faults = new ArrayList<>();
    Instruction before = null;
    for (Instruction one : loop.values()) {
      if (one instanceof ReturnInstruction
          || (one instanceof BranchInstruction jump
              && jump.opcode() == Opcode.GOTO
              && code.labelToBci(jump.target()) > loop.lastKey())) {
        faults.add(name + " leaves a loop from its body");
      }
      if (before instanceof LoadInstruction && one instanceof StoreInstruction) {
        faults.add(name + " copies a variable in a loop");
      }
      before = one;
    }
    return faults;
  }

  /** One method for each form. */
  static final class Bad {
    static int shifts(int x) {
      return x >>> 3;
    }

    static int hides(int x) {
      return shifts(x);
    }

    static int rotates(int x) {
      return Integer.rotateLeft(x, 3);
    }

    static int halves(int x) {
      return x / 2;
    }

    static boolean offsets(int a, int b) {
      return a + Integer.MIN_VALUE < b + Integer.MIN_VALUE;
    }

    static int breaks(int[] values) {
      int k = 0;
      for (; k < 9; k++) {
        if (values[k] < 0) {
          break;
        }
      }
      return k;
    }

    static int returns(int[] values) {
      for (int k = 0; k < 9; k++) {
        if (values[k] < 0) {
          return k;
        }
      }
      return 9;
    }

    static int copies(int x, int y) {
      for (int k = 0; k < 9; k++) {
        y = x;
        x = x * 3;
      }
      return y;
    }
  }
}
