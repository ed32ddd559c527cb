<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.trophic.solver.families">
    <family id="foodchain" name="Three-species food chain" class="org.trophic.family.foodchain.FoodChain"
        description="Plants, herbivores and a slow top predator, with saturating feeding."
        source="Hastings and Powell 1991">
      <example file="examples/foodchain-chaos.trophic"/>
      <example file="examples/foodchain-cycle.trophic"/>
    </family>
  </extension>
</plugin>
