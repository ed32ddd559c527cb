package org.trophic.install;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.equinox.p2.metadata.IInstallableUnit;
import org.eclipse.equinox.p2.metadata.IRequirement;
import org.trophic.analysis.Product;
import org.trophic.model.ModelException;

/**
 * Finds what a feature needs beyond the product. It takes the newest unit that meets each
 * requirement, and does not go back on a choice.
 */
record Needs(String source, List<IInstallableUnit> product, List<IInstallableUnit> available) {
  /**
   * The feature, and the available units that it needs.
   *
   * @throws ModelException if a requirement cannot be met
   */
  List<IInstallableUnit> of(IInstallableUnit feature) {
    IInstallableUnit platform = Units.platform();
    var needed = new ArrayList<>(List.of(feature));
    for (int next = 0; next < needed.size(); next++) {
      IInstallableUnit unit = needed.get(next);
      for (IRequirement requirement : unit.getRequirements()) {
        if (requirement.getMax() == 0
            || requirement.getMin() == 0 && !requirement.isGreedy()
            || requirement.getFilter() != null && !requirement.getFilter().isMatch(platform)
            || product.stream().anyMatch(requirement::isMatch)
            || needed.stream().anyMatch(requirement::isMatch)) {
          continue;
        }
        Optional<IInstallableUnit> best =
            available.stream()
                .filter(requirement::isMatch)
                .filter(each -> each.getFilter() == null || each.getFilter().isMatch(platform))
                .filter(each -> !displacesProduct(each))
                .max(Comparator.comparing(IInstallableUnit::getVersion));
        if (best.isEmpty() && requirement.getMin() > 0) {
          throw new ModelException(source, unmet(unit, requirement) + "; nothing was installed");
        }
        best.ifPresent(needed::add);
      }
    }
    return needed;
  }

  /** A second version of a library does no harm, but one of ours or of a singleton would. */
  private boolean displacesProduct(IInstallableUnit unit) {
    return (unit.isSingleton() || unit.getId().startsWith("org.trophic."))
        && product.stream().anyMatch(own -> own.getId().equals(unit.getId()));
  }

  private String unmet(IInstallableUnit unit, IRequirement requirement) {
    String needed =
        requirement.toString().replaceFirst("^[^;]*; ", "").replaceFirst(" 0\\.0\\.0$", "");
    if (needed.matches("org\\.trophic\\.(model|solver)\\b.* \\S+")) {
      return unit.getId()
          + " was built for another version of Trophic: it needs the API "
          + needed
          + ", and this is "
          + Product.VERSION;
    }
    return unit.getId()
        + " needs "
        + needed
        + (available.stream().filter(requirement::isMatch).anyMatch(this::displacesProduct)
            ? ", which would replace a part of Trophic"
            : ", which is neither on the site nor installed");
  }
}
