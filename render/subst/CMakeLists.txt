dreams_species(subst
    breed.c draw.c evolve.c fractal.c plane.c rules.c rules_text.c species.c target.c)
dreams_kernels(subst kernel.c)
