#!/bin/bash
#SBATCH --time=00:05:00
folders=(runs/*/)
make "${folders[$SLURM_ARRAY_TASK_ID]}out.csv"
