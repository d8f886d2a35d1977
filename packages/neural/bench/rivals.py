"""Runs the tasks of speed.ts in PyTorch and scikit-learn, on one thread. Prints the shortest CPU times in milliseconds, as JSON."""
import json
import sys
import time

import numpy as np
import sklearn
import torch
from sklearn.neural_network import BernoulliRBM
from threadpoolctl import threadpool_info
from torch import nn

# Both libraries are three times slower on the reference BLAS, which would make the comparison unfair.
BLAS = [f"{pool['internal_api']} {pool['version']}" for pool in threadpool_info() if pool["user_api"] == "blas"]
if not BLAS:
    sys.exit("NumPy has no tuned BLAS. Install libopenblas0-pthread.")

torch.set_num_threads(1)
ASSETS, WINDOW, BATCH, UNITS, LATENT = 22, 21, 256, 16, 10


def least_milliseconds(work, runs):
    times = []
    for _ in range(runs):
        start = time.thread_time()
        work()
        times.append(1000 * (time.thread_time() - start))
    return min(times)


def perceptron(outputs):
    return nn.Sequential(nn.Linear(UNITS, UNITS), nn.ReLU(), nn.Linear(UNITS, UNITS), nn.ReLU(), nn.Linear(UNITS, outputs))


def mask(columns):
    return (torch.rand(BATCH, columns) > 0.1) / 0.9


class TempVae(nn.Module):
    """Uses the built-in GRU wherever a whole sequence is known. Only the posterior needs a loop."""

    def __init__(self):
        super().__init__()
        self.reader = nn.GRU(ASSETS, UNITS, bidirectional=True)
        self.posterior = nn.GRUCell(2 * UNITS + LATENT, UNITS)
        self.posterior_law = perceptron(2 * LATENT)
        self.prior = nn.GRU(LATENT, UNITS).requires_grad_(False)
        self.prior_law = perceptron(2 * LATENT).requires_grad_(False)
        self.decoder = nn.GRU(LATENT, UNITS)
        self.decoder_law = perceptron(3 * ASSETS)

    def forward(self, x):
        context = self.reader(x * mask(ASSETS))[0] * mask(2 * UNITS)
        state, draws, laws, kept = torch.zeros(BATCH, UNITS), [torch.zeros(BATCH, LATENT)], [], mask(LATENT)
        for step, noise in zip(context.unbind(), torch.randn(WINDOW, BATCH, LATENT)):
            state = self.posterior(torch.cat([step, draws[-1] * kept], 1), state)
            laws.append(self.posterior_law(state))
            mean, log_variance = laws[-1].chunk(2, 1)
            draws.append(mean + (0.5 * log_variance).exp() * noise)
        z = torch.stack(draws)
        q_mean, q_log = torch.stack(laws).chunk(2, 2)
        p_mean, p_log = self.prior_law(self.prior(z[:-1] * mask(LATENT))[0]).chunk(2, 2)
        divergence = (p_log - q_log + (q_log.exp() + (q_mean - p_mean) ** 2) / p_log.exp() - 1).sum()
        mean, log_variance, loading = self.decoder_law(self.decoder(z[1:] * mask(LATENT))[0]).chunk(3, 2)
        residual, precision = x - mean, (-log_variance).exp()
        weighted = loading * precision
        q = 1 + (weighted * loading).sum(2)
        misfit = (log_variance + residual**2 * precision).sum() + (q.log() - (weighted * residual).sum(2) ** 2 / q).sum()
        return (misfit + divergence) / (2 * BATCH)


def tempvae_step():
    model = TempVae()
    adam = torch.optim.Adam([p for p in model.parameters() if p.requires_grad], lr=1e-3)
    x = torch.randn(WINDOW, BATCH, ASSETS)

    def step():
        adam.zero_grad()
        model(x).backward()
        adam.step()

    return least_milliseconds(step, 30)


def rbm_epoch(dtype):
    bits = (np.random.default_rng(1).random((1100, 85)) < 0.5).astype(dtype)
    epochs = 20
    machine = BernoulliRBM(n_components=32, batch_size=50, n_iter=epochs, learning_rate=1e-4, random_state=1)
    return least_milliseconds(lambda: machine.fit(bits), 12) / epochs


print(json.dumps({
    "tempvae": tempvae_step(),
    "rbm": min(rbm_epoch(np.float32), rbm_epoch(np.float64)),
    "versions": f"PyTorch {torch.__version__}, scikit-learn {sklearn.__version__}, {BLAS[0]}",
}))
