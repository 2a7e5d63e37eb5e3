"""The formulas behind many predictions, stored so that arrays can work them out again.

Every number on a tape has a slot: first the parameters, then the constants, then the results of
each layer. A layer holds all instances of one operation whose operands are known by then, so the
count of NumPy calls depends on the depth of the formulas, not on their number or variety.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from prosynth.corpus.fitting.operations import OPERATIONS, Floats, Indices


@dataclass(frozen=True)
class Layer:
    """Instances of one operation: their operands' slots end to end, and where each begins."""

    operation: str
    operands: Indices
    starts: Indices


@dataclass(frozen=True)
class Tape:
    """Formulas over some of a vector of parameters; `outputs` are the slots of the predictions."""

    parameters: Indices
    """For each of the first slots, which of the vector it holds."""
    constants: Floats
    layers: tuple[Layer, ...]
    outputs: Indices

    def predict(self, parameters: Floats, *, smooth: bool = True) -> Floats:
        """The predictions. One that cannot be worked out is NaN or infinite."""
        return self._slots(parameters, smooth)[self.outputs]

    def linearise(self, parameters: Floats) -> tuple[Floats, sparse.csr_array]:
        """The predictions and their Jacobian, whose columns are this tape's own parameters."""
        slots = self._slots(parameters, smooth=True)
        count, rows = len(self.parameters), len(self.outputs)
        first_result = count + len(self.constants)
        # The chain rule, from all outputs at once: each turn goes one operation further back.
        reach = sparse.csr_array(
            (np.ones(rows), self.outputs, np.arange(rows + 1, dtype=np.int32)), (rows, len(slots))
        )
        jacobian = reach[:, :count]
        if self.layers:
            slopes = self._slopes(slots, first_result)
            while (pending := reach[:, first_result:]).nnz:
                reach = pending @ slopes
                jacobian = jacobian + reach[:, :count]
        return slots[self.outputs], jacobian

    def _slots(self, parameters: Floats, smooth: bool) -> Floats:
        filled = len(self.parameters) + len(self.constants)
        slots = np.empty(filled + sum(len(layer.starts) for layer in self.layers))
        slots[:filled] = np.concatenate([parameters[self.parameters], self.constants])
        with np.errstate(all="ignore"):
            for layer in self.layers:
                operation = OPERATIONS[layer.operation]
                work_out = operation.smooth_values if smooth else operation.values
                results = work_out(slots.take(layer.operands), layer.starts)
                slots[filled : filled + len(results)] = results
                filled += len(results)
        return slots

    def _slopes(self, slots: Floats, first_result: int) -> sparse.csr_array:
        """The derivative of each result (a row) by each of its own operands (a column)."""
        slopes, starts = [], []
        filled, operands_before = first_result, 0
        with np.errstate(all="ignore"):
            for layer in self.layers:
                results = slots[filled : filled + len(layer.starts)]
                operation = OPERATIONS[layer.operation]
                slopes.append(operation.slopes(slots.take(layer.operands), layer.starts, results))
                starts.append(layer.starts + operands_before)
                filled += len(layer.starts)
                operands_before += len(layer.operands)
        data = np.concatenate(slopes)
        data[~np.isfinite(data)] = 0  # as of sqrt(0), or of pow(0, b) by b
        columns = np.concatenate([layer.operands for layer in self.layers])
        bounds = np.concatenate([*starts, [operands_before]], dtype=np.int32)
        return sparse.csr_array((data, columns, bounds), (len(slots) - first_result, len(slots)))
