package dev.ignoresync.process;

import dev.ignoresync.model.Failure;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/**
 * {@code sun.misc.Signal}, by reflection: naming it gives a compiler warning that cannot be
 * silenced.
 */
final class Signals {
  private Signals() {}

  /** Runs {@code action}, on a new thread, for each such signal. Returns what undoes this. */
  static Runnable handle(String name, Runnable action) {
    try {
      Class<?> signalType = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      Method handle = signalType.getMethod("handle", signalType, handlerType);
      Object signal = signalType.getConstructor(String.class).newInstance(name);
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(action);
      Object previous =
          handle.invoke(
              null,
              signal,
              MethodHandleProxies.asInterfaceInstance(
                  handlerType, MethodHandles.dropArguments(run, 0, signalType)));
      return () -> {
        try {
          handle.invoke(null, signal, previous);
        } catch (ReflectiveOperationException e) {
          throw new IllegalStateException("cannot restore the handler of SIG" + name, e);
        }
      };
    } catch (InvocationTargetException noSuchSignalHere) {
      return () -> {};
    } catch (ReflectiveOperationException e) {
      throw Failure.other(
              "this Java runtime cannot handle signals",
              "Use one that has the module jdk.unsupported.")
          .causedBy(e);
    }
  }
}
