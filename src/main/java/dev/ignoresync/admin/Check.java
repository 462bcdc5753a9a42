package dev.ignoresync.admin;

import dev.ignoresync.device.Environment;
import dev.ignoresync.keys.CloudKey;
import dev.ignoresync.keys.MasterKey;
import dev.ignoresync.keys.RepositoryId;
import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Identity;
import dev.ignoresync.model.Location;
import dev.ignoresync.model.RandomId;
import dev.ignoresync.model.Words;
import dev.ignoresync.store.Backend;
import dev.ignoresync.store.KeyService;
import dev.ignoresync.store.ObjectStore;
import dev.ignoresync.vault.Audit;
import dev.ignoresync.vault.EnvironmentObject;
import dev.ignoresync.vault.KeyRegister;
import dev.ignoresync.vault.Repositories;
import dev.ignoresync.vault.Vault;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;

/** Tries all that an Environment depends on, at once, and goes on past whatever fails. */
public final class Check {
  private final Backends backends;
  private final Environment environment;

  public Check(Backends backends, Environment environment) {
    this.backends = backends;
    this.environment = environment;
  }

  /** {@code more} are the caller's own tests, which run beside these. */
  public List<Finding> run(boolean deep, List<Supplier<Finding>> more) {
    Backend backend;
    try {
      backend = backends.open(environment);
    } catch (Failure e) {
      return List.of(Finding.failed("login", e));
    }
    EnvironmentObject marker = new EnvironmentObject(backend, environment.secretId());
    List<Supplier<List<Finding>>> tests = new ArrayList<>();
    tests.add(() -> List.of(Finding.of("keys", () -> keys(marker.read()))));
    if (environment.location() instanceof Location.Aws aws) {
      tests.add(
          () ->
              List.of(
                  Finding.of(
                      "stack",
                      () ->
                          backends
                              .aws(environment.profile())
                              .stackStatus(aws, environment.secretId().publicName()))));
    }
    tests.add(
        () -> List.of(step("store HEAD", backend.store().describe(""), backend.store()::reach)));
    tests.add(() -> writes(backend.store(), marker));
    tests.add(
        () ->
            List.of(
                Finding.of(
                    "key service",
                    () -> roundTrip(marker.keyService(), backend.keyService().isPresent()))));
    more.forEach(test -> tests.add(() -> List.of(test.get())));
    List<CompletableFuture<List<Finding>>> running =
        tests.stream()
            .map(
                test ->
                    CompletableFuture.supplyAsync(test, job -> new Thread(job, "check").start()))
            .toList();
    List<Finding> findings = new ArrayList<>();
    running.forEach(test -> findings.addAll(test.join()));
    if (deep) {
      findings.addAll(audit(backend));
    }
    return findings;
  }

  private String keys(KeyRegister register) {
    MasterKey active = environment.keys().active();
    if (!register.accepts(active)) {
      throw Failure.access(
          "the store does not list the active key " + active.id() + ", so nobody can activate it",
          "Make a new key with: git ignoresync rotate");
    } else if (!register.newest().equals(active.id())) {
      throw Failure.access(
          "the Environment has the newer key " + register.newest(),
          "Get that key's Credential from a member, then run: git ignoresync activate. If no member"
              + " has it, or someone who left made it, run instead: git ignoresync rotate");
    }
    return "the active key " + active.id() + " is the Environment's newest";
  }

  private static List<Finding> writes(ObjectStore store, EnvironmentObject marker) {
    StoreProbe probe = new StoreProbe(store);
    Finding put = step("store PUT", "wrote a test object", probe::put);
    if (!put.ok()) {
      Function<String, Finding> untried =
          name -> new Finding(name, "not tried, since PUT failed", Optional.of("Fix that first."));
      return List.of(
          put,
          step("store GET", "read the environment object", marker::read),
          untried.apply("conditional write"),
          untried.apply("store DELETE"));
    }
    return List.of(
        put,
        step("store GET", "read it back", probe::get),
        step("conditional write", "a stale write is refused", probe::writeConditionally),
        step("store DELETE", "deleted the test object", probe::delete));
  }

  private static String roundTrip(KeyService service, boolean isKms) {
    RepositoryId nobody = new RepositoryId(RandomId.next().toString());
    CloudKey key = service.generate(nobody);
    if (!service.unwrap(key.wrapped(), nobody).equals(Optional.of(key))) {
      throw Failure.other(
          "the key service does not give back the key that it made",
          "Check any proxy and AWS_ENDPOINT_URL.");
    }
    return (isKms ? "KMS" : "the store's own key") + " wraps and unwraps";
  }

  private List<Finding> audit(Backend backend) {
    List<Finding> findings = new ArrayList<>();
    try {
      for (RepositoryId id : Repositories.in(backend.store())) {
        Audit audit = Audit.of(new Vault(backend, environment.keys(), id));
        String name = audit.identity().map(Identity::text).orElse("repository " + id);
        audit
            .damage()
            .forEach(
                damage ->
                    findings.add(
                        new Finding(
                            "objects",
                            name + ": " + damage.getMessage(),
                            Optional.of(damage.nextStep()))));
        if (audit.damage().isEmpty()) {
          String unused =
              audit.unused() == 0 ? "" : "; nothing refers to " + audit.unused() + " more";
          findings.add(
              new Finding(
                  "objects",
                  name + ": " + Words.count(audit.verified(), "object") + " verified" + unused,
                  Optional.empty()));
        }
      }
    } catch (Failure e) {
      findings.add(Finding.failed("objects", e));
    }
    return findings;
  }

  private static Finding step(String name, String success, Runnable test) {
    return Finding.of(
        name,
        () -> {
          test.run();
          return success;
        });
  }
}
