package gridlock.cli.options;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks an option that has no bearing on the results, with the places that leave it out. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Omitted {
  /** Where a command's options are written down. */
  enum From {
    CHECKPOINT,
    SUMMARY,
    /** The command on the page. */
    PAGE
  }

  From[] value() default {From.CHECKPOINT, From.SUMMARY, From.PAGE};
}
