"""DEAP's NSGA-II on ZDT1, with the operators and settings of DEAP's own example.

Usage: deap-zdt1.py POPULATION GENERATIONS RUNS. Prints each run's time and last objectives as JSON.
"""
import array
import json
import random
import sys
import time

from deap import base, benchmarks, creator, tools

GENES = 30
CROSSOVER_RATE = 0.9
SPREAD = {"low": 0.0, "up": 1.0, "eta": 20.0}

creator.create("Fitness", base.Fitness, weights=(-1.0, -1.0))
creator.create("Individual", array.array, typecode="d", fitness=creator.Fitness)
clone = base.Toolbox().clone


def judged(individuals):
    for individual in individuals:
        individual.fitness.values = benchmarks.zdt1(individual)
    return individuals


def offspring_of(population):
    children = [clone(parent) for parent in tools.selTournamentDCD(population, len(population))]
    for pair in zip(children[::2], children[1::2]):
        if random.random() <= CROSSOVER_RATE:
            tools.cxSimulatedBinaryBounded(*pair, **SPREAD)
        for child in pair:
            tools.mutPolynomialBounded(child, indpb=1 / GENES, **SPREAD)
    return children


def timed_search(size, generations, seed):
    random.seed(seed)
    start = time.perf_counter()
    first = [creator.Individual(random.random() for _ in range(GENES)) for _ in range(size)]
    # Selecting all of them sets the crowding distances that the tournament reads.
    population = tools.selNSGA2(judged(first), size)
    evaluations = size
    for _ in range(generations - 1):
        children = judged(offspring_of(population))
        evaluations += len(children)
        population = tools.selNSGA2(population + children, size)
    seconds = time.perf_counter() - start
    return {"seconds": seconds, "evaluations": evaluations, "points": [one.fitness.values for one in population]}


if __name__ == "__main__":
    size, generations, runs = map(int, sys.argv[1:])
    print(json.dumps([timed_search(size, generations, seed) for seed in range(1, runs + 1)]))
