package dev.ignoresync.e2e;

import dev.ignoresync.disk.Folders;
import dev.ignoresync.testing.Effort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Whatever three users do in whatever order, nothing that they wrote is lost, and they end up with
 * the same files.
 */
@AddLifecycleHook(ManyMachinesTest.Seeded.class)
class ManyMachinesTest {
  private static final Map<String, Integer> SEEN = new TreeMap<>();

  /** Takes the tries and the seed from {@link Effort}. */
  static final class Seeded implements AroundPropertyHook {
    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) throws Throwable {
      context.attributes().setTries(Effort.times(6, 100));
      context.attributes().setSeed(Long.toString(Effort.seed()));
      PropertyExecutionResult result = property.execute();
      System.out.println("The model of three machines covered " + SEEN);
      return result;
    }

    @Override
    public PropagationMode propagateTo() {
      return PropagationMode.ALL_DESCENDANTS;
    }
  }

  @Property(edgeCases = EdgeCasesMode.NONE, afterFailure = AfterFailureMode.RANDOM_SEED)
  void nothingIsLostAndAllConverge(@ForAll("stories") List<ThreeMachines.Step> story)
      throws IOException {
    Path root = Files.createTempDirectory("ignoresync-model");
    try {
      ThreeMachines world =
          new ThreeMachines(root.resolve("world"), event -> SEEN.merge(event, 1, Integer::sum));
      story.forEach(world::take);
      world.converge();
      SEEN.merge("steps", story.size(), Integer::sum);
    } finally {
      Folders.deleteTree(root);
    }
  }

  @Provide
  Arbitrary<List<ThreeMachines.Step>> stories() {
    return Combinators.combine(
            Arbitraries.of(0, 1, 2),
            Arbitraries.of(ThreeMachines.Act.class),
            Arbitraries.of(0, 0, 1, 2))
        .as(ThreeMachines.Step::new)
        .list()
        .ofMaxSize(60)
        .withSizeDistribution(RandomDistribution.uniform());
  }
}
