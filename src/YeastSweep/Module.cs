// Clearing the stack costs the kernels a few percent. Nothing here reads stack memory before it writes it.
[module: SkipLocalsInit]
