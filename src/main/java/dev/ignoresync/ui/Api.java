package dev.ignoresync.ui;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Hands each request to its operation, and turns the outcome into a reply. */
final class Api {
  private final Map<String, Function<Call, Object>> routes = new HashMap<>();
  private final Supplier<Workplace> workplace;
  private final Observer terminal;

  Api(Supplier<Workplace> workplace, Observer terminal) {
    this.workplace = workplace;
    this.terminal = terminal;
    PlansApi plans = new PlansApi();
    ChangesApi changes = new ChangesApi();
    PatternsApi patterns = new PatternsApi();
    routes.put("files", FilesApi::list);
    routes.put("hold", FilesApi::hold);
    routes.put("plan/push", plans::push);
    routes.put("plan/pull", plans::pull);
    routes.put("plan/restore", plans::restore);
    routes.put("plan/undo", plans::undo);
    routes.put("apply", plans::apply);
    routes.put("progress", plans::progress);
    routes.put("compare", changes::compare);
    routes.put("reveal", changes::reveal);
    routes.put("settle", changes::settle);
    routes.put("revisions", HistoryApi::revisions);
    routes.put("backups", HistoryApi::backups);
    routes.put("patterns", patterns::stored);
    routes.put("patterns/try", PatternsApi::trial);
    routes.put("patterns/save", patterns::save);
    routes.put("checks", HealthApi::checks);
    routes.put("keys", HealthApi::keys);
  }

  Reply call(String name, byte[] body) {
    Function<Call, Object> route = routes.get(name);
    if (route == null) {
      throw new Refusal(404, "there is no such request");
    }
    try (Call call = new Call(new Arguments(body), workplace)) {
      Object result = route.apply(call);
      call.finish();
      return Reply.of(result, call.progress().warnings());
    } catch (Failure e) {
      return Reply.failed(e instanceof Refusal refusal ? refusal.status() : statusOf(e.kind()), e);
    } catch (RuntimeException | OutOfMemoryError e) {
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      trace.toString().lines().map(String::strip).forEach(terminal::detail);
      return Reply.failed(
          500,
          Failure.other(
              "unexpected " + e.getClass().getSimpleName(),
              "Start git ignoresync ui with --verbose, do the same again, and report what it"
                  + " prints."));
    }
  }

  private static int statusOf(Failure.Kind kind) {
    return switch (kind) {
      case USAGE -> 400;
      case ACCESS -> 403;
      case DECISION -> 409;
      case OTHER -> 500;
      case INTEGRITY -> 502;
      case UNREACHABLE -> 503;
    };
  }
}
