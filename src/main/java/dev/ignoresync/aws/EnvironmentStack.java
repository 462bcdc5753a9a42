package dev.ignoresync.aws;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.ignoresync.model.Failure;
import dev.ignoresync.model.Observer;
import dev.ignoresync.model.Pause;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import software.amazon.awssdk.services.cloudformation.CloudFormationClient;
import software.amazon.awssdk.services.cloudformation.model.AlreadyExistsException;
import software.amazon.awssdk.services.cloudformation.model.Capability;
import software.amazon.awssdk.services.cloudformation.model.CloudFormationException;
import software.amazon.awssdk.services.cloudformation.model.Stack;
import software.amazon.awssdk.services.cloudformation.model.StackEvent;

/** An Environment's CloudFormation stack. */
public final class EnvironmentStack {
  private static final Duration POLL = Duration.ofSeconds(2);
  private static final Duration PATIENCE = Duration.ofMinutes(20);
  private static final Set<String> USABLE =
      Set.of("CREATE_COMPLETE", "UPDATE_COMPLETE", "UPDATE_ROLLBACK_COMPLETE", "IMPORT_COMPLETE");

  /** The stack's first creation failed and took its resources with it. It can only be deleted. */
  private static final String DEAD = "ROLLBACK_COMPLETE";

  private static final String RESUME =
      "run the same git ignoresync bootstrap again. It resumes, with the MasterKey that this"
          + " machine has kept.";

  private final Clients clients;
  private final CloudFormationClient cloudFormation;
  private final String name;
  private final String region;
  private final Set<String> shownEvents = new HashSet<>();

  EnvironmentStack(Clients clients, String name, String region) {
    this.clients = clients;
    this.cloudFormation = clients.cloudFormation();
    this.name = name;
    this.region = region;
  }

  /** Brings the stack about from wherever an earlier try left it, and returns its outputs. */
  public Map<String, String> deploy(Observer observer) {
    try {
      Optional<Stack> stack = settled(observer);
      if (stack.isPresent() && stack.get().stackStatusAsString().equals(DEAD)) {
        observer.progress("Deleting the stack that failed before...");
        call("DeleteStack", () -> cloudFormation.deleteStack(request -> request.stackName(name)));
        stack = settled(observer);
      }
      if (stack.isEmpty()) {
        observer.progress("Creating the stack " + name + "...");
        create();
        stack = settled(observer);
      }
      Stack result =
          stack.orElseThrow(
              () ->
                  Failure.other(
                      "the stack " + name + " was deleted while it was being created",
                      "To try once more, " + RESUME));
      if (!USABLE.contains(result.stackStatusAsString())) {
        throw Failure.other(
            "the stack " + name + " is " + result.stackStatusAsString() + ": " + reasonOf(result),
            (result.stackStatusAsString().equals(DEAD)
                    ? "Fix that, then "
                    : "Fix that and delete the stack, then ")
                + RESUME);
      }
      Map<String, String> outputs = new TreeMap<>();
      result.outputs().forEach(output -> outputs.put(output.outputKey(), output.outputValue()));
      return outputs;
    } catch (Failure e) {
      throw e.kind() != Failure.Kind.ACCESS
          ? e
          : Failure.access(
                  e.getMessage(),
                  "Get that access, or have an administrator deploy infra/ignoresync.yaml in "
                      + region
                      + " as the stack "
                      + name
                      + ". Then "
                      + RESUME)
              .causedBy(e);
    }
  }

  String requireUsable() {
    Stack stack =
        describe()
            .orElseThrow(
                () ->
                    Failure.other(
                        "there is no stack " + name + " in " + region,
                        "Syncing works while its bucket and key exist, but its policies are gone:"
                            + " give members that access in another way."));
    if (!USABLE.contains(stack.stackStatusAsString())) {
      throw Failure.other(
          "the stack " + name + " is " + stack.stackStatusAsString(),
          "See its events in the CloudFormation console.");
    }
    return name + " is " + stack.stackStatusAsString();
  }

  private void create() {
    call(
        "CreateStack",
        () -> {
          try {
            return cloudFormation
                .createStack(
                    request ->
                        request
                            .stackName(name)
                            .templateBody(template())
                            .capabilities(Capability.CAPABILITY_IAM))
                .stackId();
          } catch (AlreadyExistsException retriedAfterLostAnswer) {
            return name;
          }
        });
  }

  /** Waits until nothing is in progress, and shows the events meanwhile. */
  private Optional<Stack> settled(Observer observer) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      Optional<Stack> stack = describe();
      for (StackEvent event : stack.map(this::events).orElse(List.of())) {
        if (shownEvents.add(event.eventId())) {
          observer.progress(
              "  " + event.logicalResourceId() + ": " + event.resourceStatusAsString());
        }
      }
      if (stack.isEmpty() || !stack.get().stackStatusAsString().endsWith("_IN_PROGRESS")) {
        return stack;
      } else if (System.nanoTime() - deadline > 0) {
        throw Failure.other(
            "the stack " + name + " is still " + stack.get().stackStatusAsString(),
            "Later, " + RESUME);
      }
      Pause.of(POLL);
    }
  }

  private Optional<Stack> describe() {
    return call(
        "DescribeStacks",
        () -> {
          try {
            return cloudFormation
                .describeStacks(request -> request.stackName(name))
                .stacks()
                .stream()
                .filter(stack -> !stack.stackStatusAsString().equals("DELETE_COMPLETE"))
                .findFirst();
          } catch (CloudFormationException e) {
            // The name is well-formed, so this code can only mean that there is no such stack.
            if (AwsErrors.codeOf(e).equals("ValidationError")) {
              return Optional.empty();
            }
            throw e;
          }
        });
  }

  /** Oldest first. One page holds far more events than this template causes. */
  private List<StackEvent> events(Stack stack) {
    List<StackEvent> events =
        new ArrayList<>(
            call(
                "DescribeStackEvents",
                () ->
                    cloudFormation
                        .describeStackEvents(request -> request.stackName(stack.stackId()))
                        .stackEvents()));
    Collections.reverse(events);
    return events;
  }

  /** The first resource to fail is the cause; the others were cancelled because of it. */
  private String reasonOf(Stack stack) {
    return events(stack).stream()
        .filter(event -> event.resourceStatusAsString().endsWith("_FAILED"))
        .findFirst()
        .map(
            event ->
                event.logicalResourceId()
                    + " ("
                    + event.resourceType()
                    + ") failed: "
                    + event.resourceStatusReason())
        .orElseGet(
            () -> Objects.toString(stack.stackStatusReason(), "CloudFormation gives no reason"));
  }

  private <T> T call(String action, Supplier<T> request) {
    return clients.call("cloudformation:" + action, "the stack " + name, request);
  }

  private static String template() {
    try (InputStream in =
        requireNonNull(EnvironmentStack.class.getResourceAsStream("ignoresync.yaml"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
